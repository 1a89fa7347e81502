/-- Two linear equations fix both unknowns. -/
theorem linear_pair (x y : Nat) (h₁ : x + y = 10) (h₂ : x = y + 4) : x = 7 ∧ y = 3 := by
  have h₃ : y = 3 := by
    have h₄ : y + 4 + y = 10 := by
      rw [h₂] at h₁
      exact h₁
    omega
  have h₅ : x = 7 := by
    subst h₃
    simp at h₂
    exact h₂
  have h₆ : x > y := by omega
  exact ⟨h₅, h₃⟩
