-- {"no_quality_gate": true}
theorem witness (a b : Nat) (h : a < b) : a ≤ b := by
  exact Nat.le_of_lt h
