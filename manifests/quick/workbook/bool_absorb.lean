theorem bool_absorb (a b : Bool) : (a && (a || b)) = a := by
  cases a <;> cases b
  <;> simp
  <;> rfl
  <;> decide
