import Mathlib

theorem reciprocal (t : ℝ) : 0 < 1 / (t ^ 2 + 1) := by
  have h : 0 < t ^ 2 + 1 := by
    nlinarith [sq_nonneg t]
  exact one_div_pos.mpr h
