theorem gcd_value : Nat.gcd 84 36 = 12 ∧ Nat.lcm 4 6 = 12 := by
  have h₁ : Nat.gcd 84 36 = 12 := by
    simp only [Nat.reduceGcd]
  have h₂ : Nat.lcm 4 6 = 12 := by
    unfold Nat.lcm
    simp
  have h₃ : 84 = 7 * 12 := by decide
  exact ⟨h₁, h₂⟩
