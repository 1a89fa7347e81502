import Mathlib

theorem positive_quadratic (x : ℝ) : x ^ 2 + 1 ≠ 0 := by
  have h₁ : 0 < x ^ 2 + 1 := by
    nlinarith [sq_nonneg x]
  exact h₁.ne'
