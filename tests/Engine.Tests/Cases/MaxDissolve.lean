-- {"profile": "max", "skip_phase1": true}
theorem dissolved (f : Nat → Nat) (h : ∀ x, f x = 2 * x) : f 1 < 3 := by
  have h₁ : f 1 = 2 := by
    have := h 1
    omega
  omega

theorem split (f : Nat → Nat) (a b : Nat) (h : a = b) : f a < f b + 1 := by
  rw [h]
  <;> omega
