theorem small_cases (n : Nat) (h : n < 3) : n * n ≤ 4 := by
  have h₁ : n = 0 ∨ n = 1 ∨ n = 2 := by omega
  have h₂ : n ≤ 2 := by omega
  rcases h₁ with rfl | rfl | rfl
  · simp only [Nat.mul_zero, Nat.zero_le]
  · simp only [Nat.mul_one, Nat.reduceLeDiff]
  · simp only [Nat.reduceMul, Nat.le_refl]
