theorem function_value (f : Nat → Nat) (hf : ∀ x, f x = 2 * x + 3) : f (f 1) = 13 := by
  have h₁ : f 1 = 5 := by
    rw [hf]
    <;> simp
  have h₂ : f 0 = 3 := by
    rw [hf]
  have h₃ : f 5 = 13 := by
    rw [hf]
    <;> simp
  rw [h₁, h₃]
