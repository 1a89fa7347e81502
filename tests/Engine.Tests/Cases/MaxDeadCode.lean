-- {"profile": "max", "skip_phase1": true}
theorem dead (p q : Prop) (a : Nat) (e : ∃ k, a = 2 * k) (h : p ∧ q) : q ∧ p := by
  obtain ⟨k, hk⟩ := e
  let m := k + 1
  -- A bound that nothing needs.
  have h₁ : a < 2 * m := by omega

  have h₂ : 2 * m > a := h₁
  constructor <;> (try contradiction) <;> try simp [h] <;> omega

theorem wrapped (a b : Nat) (h : a < b) : a ≤ b := by
  all_goals (first | contradiction | omega)
