/-- The remainder of 2¹⁰ on division by 7. -/
theorem power_remainder : 2 ^ 10 % 7 = 2 := by
  have h₁ : 2 ^ 10 = 1024 := by
    simp only [Nat.reducePow]
  have h₂ : 1024 % 7 = 2 := by
    simp only [Nat.reduceMod]
  rw [h₁, h₂]
