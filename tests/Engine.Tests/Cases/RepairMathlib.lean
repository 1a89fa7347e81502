-- {"repair": true, "skip_phase1": true}
import Mathlib

def triangle (n : ℕ) : ℕ := ∑ k in Finset.range (n + 1), k

theorem triangle_three : triangle 3 = 6 := by
  decide

theorem typed_sum : ∑ k : ℤ in Finset.Icc 1 2, k = 3 := by
  have spare : ∑ k in Finset.range 1, k = 0 := by simp
  rfl

theorem halves (a b : ℝ) (h : a ≤ b * 2) : a / 2 ≤ b := by
  rw [div_le_iff (by norm_num)]
  exact h
