theorem doubling (a : Nat → Nat) (h : ∀ n, a n = 2 ^ n) : a 10 = 1024 := by
  have h₁ : a 10 = 2 ^ 10 := h 10
  have h₂ : 2 ^ 10 = 1024 := by
    simp only [Nat.reducePow]
  have h₃ : a 0 = 1 := h 0
  exact h₁.trans h₂
