import Mathlib

theorem product_bound (x : ℝ) : x * (6 - x) ≤ 9 := by
  have h₁ : x * (6 - x) = 9 - (x - 3) ^ 2 := by
    ring_nf
    <;> nlinarith
  have h₂ : 0 ≤ (x - 3) ^ 2 := by
    nlinarith [sq_nonneg (x - 3)]
  linarith
