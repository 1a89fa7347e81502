theorem negative_solution (x : Int) (h : 3 * x + 14 = 2) : x = -4 := by
  have h₁ : 3 * x = -12 := by omega
  have h₂ : x < 0 := by omega
  have h₃ : x = -4 := by
    have h₄ : 3 * x = 3 * -4 := by
      rw [h₁]
      decide
    omega
  exact h₃
