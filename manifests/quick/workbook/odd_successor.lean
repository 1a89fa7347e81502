theorem odd_successor (n : Nat) (h : n % 2 = 1) : (n + 1) % 2 = 0 := by
  have h₁ : n ≥ 1 := by omega
  have h₂ : (n + 1) % 2 = 0 := by
    omega
    <;> simp_all
    <;> omega
  exact h₂
