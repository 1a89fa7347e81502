-- {"skip_phase1": true, "fixpoint": true}
theorem unused (a b : Nat) (h : a < b) : a + 2 ≤ b * b + 1 := by
  have spare : 1 ≤ 2 := by
    have inner : 0 ≤ 1 := by decide
    decide
  have silent : b ≤ b * b := Nat.le_mul_self b
  have feeds : a ≠ b := Nat.ne_of_lt h
  have last : b ≠ a := feeds.symm
  omega
