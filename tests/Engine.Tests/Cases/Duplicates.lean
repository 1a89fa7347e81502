-- {"skip_phase1": true}
theorem twice (a b : Nat) (h : a < b) : a ≤ b ∧ a ≤ b ∧ a ≤ b := by
  have h₁ : a ≤ b := Nat.le_of_lt h
  have h₂ : a ≤ b := Nat.le_of_lt h
  have h₃ : a ≤ b := by omega
  exact ⟨h₁, h₂, h₃⟩
