def fib : Nat → Nat
  | 0 => 0
  | 1 => 1
  | n + 2 => fib (n + 1) + fib n

theorem fib_six : fib 6 = 8 ∧ fib 3 = 2 := by
  have h₁ : fib 3 = 2 := by
    simp [fib]
  have h₂ : fib 4 = 3 := by
    simp [fib]
  have h₃ : fib 6 = 8 := by
    simp [fib]
    <;> omega
  exact ⟨h₃, h₁⟩
