-- {"profile": "linter"}
import Mathlib

theorem flagged (a b : ℝ) (h : a < b) : a ≤ b := by
  have spare : 0 < 1 := Nat.one_pos
  push_cast
  linarith <;> simp
