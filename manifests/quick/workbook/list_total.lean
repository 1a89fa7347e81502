theorem list_total : [3, 5, 8].sum = 16 ∧ [3, 5, 8].length = 3 := by
  constructor
  · simp only [List.sum_cons, List.sum_nil, Nat.add_zero, Nat.reduceAdd]
  · simp only [List.length_cons, List.length_nil, Nat.zero_add, Nat.reduceAdd]
