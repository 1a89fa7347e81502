/-- Three consecutive numbers add up to 48. -/
theorem consecutive (n : Nat) (h : n + (n + 1) + (n + 2) = 48) : n * (n + 2) = 255 := by
  have h₁ : n = 15 := by
    have h₂ : 3 * n + 3 = 48 := by omega
    omega
  subst h₁
  simp only [Nat.reduceAdd, Nat.reduceMul]
  <;> omega
