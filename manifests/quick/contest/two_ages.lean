/-- Two ages add up to 10 and differ by 4. -/
theorem two_ages (older younger : Nat) (total : older + younger = 10) (gap : older = younger + 4) : older = 7 ∧ younger = 3 := by
  have first : younger = 3 := by
    have both : younger + 4 + younger = 10 := by
      rw [gap] at total
      exact total
    omega
  have second : older = 7 := by
    subst first
    simp at gap
    exact gap
  exact ⟨second, first⟩
