-- {"profile": "max", "fixpoint": true, "skip_l2": true, "menu": ["assumption"]}
opaque P : Nat → Prop

/-- Without this match, `borrower` would declare a matcher of its own. -/
private theorem lender (p q : Prop) (h : p ∧ q) (goal : P 0) : P 0 := by
  have ⟨_, _⟩ := h
  exact goal

theorem user : ∀ p q : Prop, p ∧ q → P 0 → P 0 := lender

theorem borrower (p q : Prop) (h : p ∧ q) : q ∧ p := by
  have ⟨hp, hq⟩ := h
  exact ⟨hq, hp⟩
