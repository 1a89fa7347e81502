theorem divides_sum (a b : Nat) (ha : 3 ∣ a) (hb : 3 ∣ b) : 3 ∣ a + 2 * b := by
  have h₁ : 3 ∣ 2 * b := by
    obtain ⟨k, hk⟩ := hb
    refine ⟨2 * k, ?_⟩
    omega
  have h₂ : a % 3 = 0 := by omega
  exact Nat.dvd_add ha h₁
