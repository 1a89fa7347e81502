import Mathlib

theorem congruence (n : ℕ) (h : n ≡ 2 [MOD 5]) : (n + 8) % 5 = 0 := by
  have h₁ : n % 5 = 2 := by
    simpa [Nat.ModEq] using h
  have h₂ : (n + 8) % 5 = 0 := by
    simp [Nat.add_mod, h₁]
  exact h₂
