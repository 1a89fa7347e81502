/-- Twelve coins of 5 and 10 cents make 95 cents. -/
theorem coins (n d : Nat) (h₀ : n + d = 12) (h₁ : 5 * n + 10 * d = 95) : d = 7 := by
  have h₂ : n ≤ 12 := by omega
  have h₃ : d ≤ 12 := by omega
  have h₄ : 5 * d = 35 := by
    have h₅ : 5 * (n + d) = 60 := by
      rw [h₀]
    omega
  omega
