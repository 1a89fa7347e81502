-- {"complete_menu": true}
theorem pooled : 10 * 10 < 200 := by
  simp only [Nat.reduceMul]
  exact Nat.lt_of_sub_eq_succ rfl
