-- {}
example : 1 = 2 := by
  sorry
