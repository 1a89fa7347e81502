-- {"skip_phase1": true, "skip_l2": true}
theorem needs_one (b : Nat) (h : 1 < b) : True := by
  have h₁ : 0 < b := Nat.lt_of_succ_lt h
  have h₂ : 0 < b := Nat.zero_lt_of_lt h
  rename 0 < b => positive
  trivial
