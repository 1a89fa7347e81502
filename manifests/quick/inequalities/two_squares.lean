import Mathlib

theorem two_squares (a b : ℝ) : 2 * a * b ≤ a ^ 2 + b ^ 2 := by
  have h₁ : 0 ≤ (a - b) ^ 2 := by
    nlinarith [sq_nonneg (a - b)]
  have h₂ : 0 ≤ (a + b) ^ 2 := by positivity
  linarith
