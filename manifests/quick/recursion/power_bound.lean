theorem power_bound (n : Nat) : n < 2 ^ n := by
  induction n with
  | zero => simp only [Nat.pow_zero, Nat.lt_add_one]
  | succ k ih =>
    have h₁ : 2 ^ (k + 1) = 2 ^ k * 2 := by
      rw [Nat.pow_succ]
    have h₂ : 0 < 2 ^ k := by omega
    skip
    omega
