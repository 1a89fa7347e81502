/-- Two numbers add up to ten and differ by four. -/
theorem sum_and_gap (x y : Nat) (h₁ : x + y = 10) (h₂ : x = y + 4) : x = 7 ∧ y = 3 := by
  have hy : y = 3 := by
    subst h₂
    omega
  have hx : x = 7 := by
    rw [h₂, hy]
  exact ⟨hx, hy⟩
