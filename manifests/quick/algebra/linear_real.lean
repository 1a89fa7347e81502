import Mathlib

theorem linear_real (x : ℝ) (h : 2 * x + 3 = 11) : x ^ 2 = 16 := by
  have h₁ : x = 4 := by
    ring_nf at h ⊢
    linarith
  have h₂ : x > 0 := by linarith
  rw [h₁]
  norm_num
  <;> linarith
