theorem max_bound (a b : Nat) (h : a ≤ b) : max a b + min a b = a + b := by
  have h₁ : max a b = b := by
    simp [Nat.max_eq_right h]
  have h₂ : min a b = a := by
    simp [Nat.min_eq_left h]
  rw [h₁, h₂]
  <;> omega
  <;> simp
