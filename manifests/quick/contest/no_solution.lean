/-- No number is both even and one more than a multiple of 4. -/
theorem no_solution (n : Nat) (h₀ : n % 2 = 0) : n % 4 ≠ 1 := by
  intro h₁
  have h₂ : n % 2 = 1 := by omega
  have h₃ : n > 0 := by omega
  rw [h₀] at h₂
  simp at h₂
