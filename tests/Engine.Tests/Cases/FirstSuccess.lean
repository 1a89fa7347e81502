-- {}
/-- The doc comment and the statement's own proof stay. -/
theorem zero_case (n : Nat) : (⟨0, by simp; done⟩ : Fin 2).val + n = n := by
  induction n with
  | zero =>
    simp
  | succ k ih => exact Nat.zero_add _

theorem arithmetic (𝓍 b : Nat) (h : 𝓍 < b) : 𝓍 + 1 ≤ b + 3 := by
  -- Step by step.
  apply Nat.le_trans (Nat.succ_le_of_lt h)
  exact Nat.le_add_right b 3
