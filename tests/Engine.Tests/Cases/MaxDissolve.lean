-- {"profile": "max", "skip_phase1": true}
theorem dissolved (f : Nat → Nat) (h : ∀ x, f x = 2 * x) : 4 < f 1 + f 2 + f 3 := by
  have h₁ : 0 < f 1 + f 3 ∧ f 1 < f 3 := by
    have := h 1
    have := h 3
    omega
  have := h 2
  omega

theorem cited (f : Nat → Nat) (h : ∀ x, f x = 2 * x) : 4 < f 1 + f 2 := by
  have h₁ : 0 < f 1 := by
    have := h 1
    omega
  have := h 2
  omega

theorem split (f : Nat → Nat) (a b : Nat) (h : a = b) : f a < f b + 1 := by
  rw [h]
  <;> omega
