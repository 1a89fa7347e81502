theorem impossible_bound (n : Nat) (h₁ : n < 3) (h₂ : 5 < n) : n = 100 := by
  have h₃ : False := by
    have h₄ : 5 < 3 := Nat.lt_trans h₂ h₁
    simp at h₄
  exfalso
  exact h₃
