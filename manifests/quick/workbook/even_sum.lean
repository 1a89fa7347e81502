theorem even_sum (a b : Nat) (ha : a % 2 = 0) (hb : b % 2 = 0) : (a + b) % 2 = 0 := by
  have h₁ : (a + b) % 2 = (a % 2 + b % 2) % 2 := by
    rw [Nat.add_mod]
  have h₂ : a % 2 + b % 2 = 0 := by
    rw [ha, hb]
  have h₃ : 0 ≤ a := Nat.zero_le a
  rw [h₁, h₂]
