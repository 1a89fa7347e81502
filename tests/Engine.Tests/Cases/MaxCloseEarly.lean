-- {"profile": "max"}
theorem early (a b : Nat) (h : a < b) : a + 2 ≤ b * b + 1 := by
  have h₁ : b ≤ b * b := Nat.le_mul_self b
  have h₂ : a + 1 ≤ b := h
  have h₃ : a + 2 ≤ b + 1 := Nat.succ_le_succ h₂
  exact Nat.le_trans h₃ (Nat.succ_le_succ h₁)
