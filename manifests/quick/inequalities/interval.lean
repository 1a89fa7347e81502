import Mathlib

theorem interval (x y : ℝ) (h₀ : 1 ≤ x) (h₁ : x + y ≤ 4) : 2 * y ≤ 6 := by
  have h₂ : y ≤ 3 := by
    nlinarith [sq_nonneg x, sq_nonneg y]
  have h₃ : 0 < x := by linarith
  linarith
