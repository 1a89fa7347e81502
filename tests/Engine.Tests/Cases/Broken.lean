-- {}
theorem broken : 1 = 2 := by
  exact missing
