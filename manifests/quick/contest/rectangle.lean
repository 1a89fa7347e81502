/-- A rectangle of perimeter 36 is twice as long as it is wide. -/
theorem rectangle (w l : Nat) (h₀ : l = 2 * w) (h₁ : 2 * (w + l) = 36) : w * l = 72 := by
  have h₂ : w = 6 := by
    subst h₀
    omega
  have h₃ : l = 12 := by
    subst h₂
    simp at h₀
    exact h₀
  have h₄ : w < l := by omega
  rw [h₂, h₃]
