/-- Four scores average 80, and three of them are known. -/
theorem average (x : Nat) (h : 70 + 85 + 90 + x = 4 * 80) : x = 75 := by
  have h₁ : 70 + 85 + 90 = 245 := by
    simp only [Nat.reduceAdd]
  have h₂ : 4 * 80 = 320 := by
    simp only [Nat.reduceMul]
  rw [h₁, h₂] at h
  omega
