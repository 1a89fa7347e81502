theorem triple_remainder (n : Nat) (h : n % 5 = 3) : (3 * n) % 5 = 4 := by
  -- Reduce each factor first.
  have h₁ : (3 * n) % 5 = (3 % 5) * (n % 5) % 5 := by
    rw [Nat.mul_mod]
  have h₂ : (3 * n) % 5 = 4 := by
    rw [h₁, h]
    <;> simp
    <;> omega
  exact h₂
