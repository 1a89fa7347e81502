-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
def grow : Nat → Nat
  | 0 => 1
  | n + 1 => grow n * grow n + 1

theorem first (n : Nat) (h : 0 < n) : grow n ≠ 0 ∧ grow n ≠ 1 := by
  have big : 1 < grow n := by
    obtain ⟨k, rfl⟩ := Nat.exists_eq_succ_of_ne_zero (Nat.ne_of_gt h)
    have pos : 0 < grow k := by
      cases k
      decide
      exact Nat.succ_pos _
    exact Nat.succ_lt_succ (Nat.mul_pos pos pos)
  omega

-- This one calls its hypothesis otherwise.
theorem second (n m : Nat) (positive : 0 < n) : 1 < grow n + m ∧ 0 < grow n := by
  have big : 1 < grow n := by
    obtain ⟨k, rfl⟩ := Nat.exists_eq_succ_of_ne_zero (Nat.ne_of_gt positive)
    have pos : 0 < grow k := by
      cases k
      decide
      exact Nat.succ_pos _
    exact Nat.succ_lt_succ (Nat.mul_pos pos pos)
  omega
