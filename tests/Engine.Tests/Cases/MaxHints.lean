-- {"profile": "max", "fixpoint": true}
import Mathlib

theorem squares (a b : ℝ) : 2 * a * b ≤ a ^ 2 + b ^ 2 := by
  have h₁ : 0 ≤ (a - b) ^ 2 := sq_nonneg (a - b)
  have h₂ : 2 * a * b ≤ a ^ 2 + b ^ 2 := by
    nlinarith [sq_nonneg (a + b), sq_nonneg a, sq_nonneg b]
  exact h₂
