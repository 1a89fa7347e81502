import Mathlib

theorem square_of_sum (a b : ℝ) (h₀ : a + b = 5) (h₁ : a * b = 6) : a ^ 2 + b ^ 2 = 13 := by
  have h₂ : a ^ 2 + b ^ 2 = (a + b) ^ 2 - 2 * (a * b) := by
    ring_nf
    <;> linarith
  have h₃ : 0 ≤ (a - b) ^ 2 := by
    nlinarith [sq_nonneg (a - b)]
  rw [h₂, h₀, h₁]
  norm_num
