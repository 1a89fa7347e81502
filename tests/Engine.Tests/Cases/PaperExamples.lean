-- {}
import Mathlib
set_option linter.unusedTactic false
set_option linter.unreachableTactic false

theorem definitional (f : ℕ → ℕ) (h : ∀ n, f 0 * n = 0) (n : ℕ) : n * 0 = f 0 * 0 := by
  cases n with
  | zero =>
    simp
  | succ k => exact (h 0).symm

theorem cascade (a b : ℝ) : (a + b) ^ 2 = a ^ 2 + 2 * (a * b) + b ^ 2 := by
  simp only [sq, mul_add, mul_comm, mul_left_comm, mul_assoc,
             add_assoc, add_left_comm]
  ring
  <;> simp [sq]
  <;> ring

theorem unreachable (a b : ℝ) : (a - b) * (a + b) = a ^ 2 - b ^ 2 := by
  ring_nf
  <;> simp_all only [sub_eq_add_neg]
  <;> ring_nf
  <;> simp_all only [sub_eq_add_neg]
