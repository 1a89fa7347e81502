theorem three_bounds (a b c : Nat) : a * a < a * a + a + 1 ∧ b * b < b * b + b + 1 ∧ c * c < c * c + c + 1 := by
  have ha : a * a < a * a + a + 1 := Nat.lt_of_le_of_lt (Nat.le_add_right (a * a) a) (Nat.lt_succ_self (a * a + a))
  have hb : b * b < b * b + b + 1 := Nat.lt_of_le_of_lt (Nat.le_add_right (b * b) b) (Nat.lt_succ_self (b * b + b))
  have hc : c * c < c * c + c + 1 := Nat.lt_of_le_of_lt (Nat.le_add_right (c * c) c) (Nat.lt_succ_self (c * c + c))
  exact ⟨ha, hb, hc⟩
