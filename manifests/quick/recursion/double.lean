def double : Nat → Nat
  | 0 => 0
  | n + 1 => double n + 2

theorem double_eq (n : Nat) : double n = 2 * n := by
  induction n with
  | zero => simp only [double, Nat.mul_zero]
  | succ k ih =>
    have h₁ : double (k + 1) = double k + 2 := by
      simp only [double]
    have h₂ : k + 1 > 0 := by omega
    rw [h₁, ih]
    omega
