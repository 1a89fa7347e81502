theorem odd_terms (a : Nat → Nat) (h₀ : a 0 = 1) (h : ∀ n, a (n + 1) = 3 * a n + 2) (n : Nat) : a n % 2 = 1 := by
  induction n with
  | zero => rw [h₀]
  | succ k ih =>
    have h₁ : a (k + 1) = 3 * a k + 2 := h k
    have h₂ : a k ≥ 1 := by omega
    have h₃ : (3 * a k + 2) % 2 = 1 := by
      rw [Nat.add_mod, Nat.mul_mod, ih]
    rw [h₁]
    exact h₃
