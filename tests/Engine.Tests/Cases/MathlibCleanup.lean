-- {"skip_phase1": true}
import Mathlib
set_option linter.unusedTactic false

set_option linter.unreachableTactic false in
theorem silenced (a b : ℝ) (h : a < b) : a ≤ b ∧ a - 1 < b := by
  constructor <;> (try contradiction) <;> linarith <;> ring_nf <;> simp_all
