theorem repeated_fact (a b : Nat) (h : a + 2 ≤ b) : a < b ∧ a ≠ b := by
  have h₁ : a < b := Nat.lt_of_lt_of_le (Nat.lt_add_of_pos_right (by decide)) h
  have h₂ : a < b := Nat.lt_of_lt_of_le (Nat.lt_add_of_pos_right (by decide)) h
  exact ⟨h₁, Nat.ne_of_lt h₂⟩
