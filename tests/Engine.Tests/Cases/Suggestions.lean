-- {}
theorem squeezed (xs : List Nat) : (xs ++ []).reverse = xs.reverse := by
  have h : xs ++ [] = xs := List.append_nil xs
  rw [h]
