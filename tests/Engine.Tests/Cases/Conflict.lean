-- {"skip_phase1": true}
-- Each fact can go alone, but `simp at *` needs one of them to make progress.
theorem needs_one (p : Prop) (a : Nat) (hp : p) : p := by
  have h₁ : a + 0 ≤ a * a := Nat.le_mul_self a
  have h₂ : 0 + a ≤ a * a := by rw [Nat.zero_add]; exact Nat.le_mul_self a
  simp only [Nat.add_zero, Nat.zero_add] at *
  exact hp
