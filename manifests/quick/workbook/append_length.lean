theorem append_length (xs ys : List Nat) (h : xs.length = 2) : (xs ++ ys).length = ys.length + 2 := by
  have h₁ : (xs ++ ys).length = xs.length + ys.length := by
    simp [List.length_append]
  have h₂ : ys.length ≥ 0 := by omega
  rw [h₁]
  rw [h]
  rw [Nat.add_comm]
