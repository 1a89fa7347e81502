theorem bounded_difference (a b : Int) (h₁ : a ≤ b + 3) (h₂ : b ≤ 4) : a - 7 ≤ 0 := by
  have h₃ : b + 3 ≤ 7 := by
    have h₄ : b + 3 ≤ 4 + 3 := Int.add_le_add_right h₂ 3
    exact h₄
  have h₅ : a ≤ 7 := by
    apply Int.le_trans h₁
    exact h₃
  omega
