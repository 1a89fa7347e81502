theorem progression (a : Nat → Nat) (h₀ : a 0 = 4) (h : ∀ n, a (n + 1) = a n + 3) (n : Nat) : a n = 3 * n + 4 := by
  induction n with
  | zero =>
    simp only [Nat.mul_zero, Nat.zero_add]
    exact h₀
  | succ k ih =>
    have h₁ : a (k + 1) = a k + 3 := h k
    have h₂ : a 1 = a 0 + 3 := h 0
    rw [h₁, ih]
    omega
    <;> simp_all
