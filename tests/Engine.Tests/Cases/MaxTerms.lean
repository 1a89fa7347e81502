-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
theorem inferred (f : Nat → Nat) (a : Nat) (h : ∀ x y, x < y → f x < f y) (k : a + 1 < 7) : f (a + 1) < f 7 := by
  exact h (a + 1) 7 k

theorem dotted (p q : Prop) (h : p ∧ q) : q ∧ p := by
  exact And.symm h

theorem merged (f : Nat → Nat) (h : ∀ x, 0 < f x) : 2 ≤ f 3 + f 5 := by
  have : 0 < f 3 := by simp [h]
  have : 0 < f 5 := by simp [h]
  omega

theorem applied (p q : Prop) (a : Nat) (f : (a < a + 1 ∧ a ≤ a) → p) : p := by
  have both : a < a + 1 ∧ a ≤ a := by
    constructor
    omega
    omega
  exact f both
