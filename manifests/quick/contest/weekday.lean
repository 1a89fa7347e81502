/-- A hundred days after day 3 of the week. -/
theorem weekday (d : Nat) (h : d % 7 = 3) : (d + 100) % 7 = 5 := by
  have h₁ : 100 % 7 = 2 := by decide
  have h₂ : (d + 100) % 7 = 5 := by
    rw [Nat.add_mod, h]
    <;> simp
    <;> omega
  exact h₂
