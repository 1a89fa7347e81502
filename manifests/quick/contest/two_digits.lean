/-- Swapping the digits of a two-digit number changes it by a multiple of 9. -/
theorem two_digits (a b : Int) : (10 * a + b - (10 * b + a)) % 9 = 0 := by
  have h₁ : 10 * a + b - (10 * b + a) = 9 * (a - b) := by omega
  rw [h₁]
  simp only [Int.mul_emod_right]
