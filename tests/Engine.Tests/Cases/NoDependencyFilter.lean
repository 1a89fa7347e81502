-- {"skip_phase1": true, "no_g3": true}
theorem near (a b c : Nat) : a ≤ a * a + 1 ∧ b ≤ b * b + 1 ∧ c ≤ c * c + 1 := by
  have ha : a ≤ a * a + 1 := Nat.le_trans (Nat.le_mul_self a) (Nat.le_succ (a * a))
  have hb : b ≤ b * b + 1 := Nat.le_trans (Nat.le_mul_self b) (Nat.le_succ (b * b))
  have hc : c ≤ c * c + 1 := Nat.le_trans (Nat.le_mul_self c) (Nat.le_succ (c * c))
  exact ⟨ha, hb, hc⟩

theorem repackaged (a : Nat) : a ≤ a * a + 1 ∧ a ≤ a * a + 2 ∧ a ≤ a * a + 3 := by
  have h₁ : a ≤ a * a + 1 := Nat.le_trans (Nat.le_mul_self a) (Nat.le_add_right (a * a) 1)
  have h₂ : a ≤ a * a + 2 := Nat.le_trans (Nat.le_mul_self a) (Nat.le_add_right (a * a) 2)
  have h₃ : a ≤ a * a + 3 := Nat.le_trans (Nat.le_mul_self a) (Nat.le_add_right (a * a) 3)
  exact ⟨h₁, h₂, h₃⟩
