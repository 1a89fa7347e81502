import Mathlib

theorem fraction_sum : (1 : ℚ) / 2 + 1 / 3 + 1 / 6 = 1 := by
  have h₁ : (1 : ℚ) / 2 + 1 / 3 = 5 / 6 := by
    norm_num [div_eq_mul_inv]
    <;> linarith
  rw [h₁]
  norm_num
