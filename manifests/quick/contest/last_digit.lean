/-- The last digit of 2¹⁰ + 3⁴. -/
theorem last_digit : (2 ^ 10 + 3 ^ 4) % 10 = 5 := by
  have h₁ : 2 ^ 10 = 1024 := by
    simp only [Nat.reducePow]
  have h₂ : 3 ^ 4 = 81 := by
    simp only [Nat.reducePow]
  have h₃ : 1024 + 81 = 1105 := by decide
  rw [h₁, h₂]
