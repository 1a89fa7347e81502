-- {"profile": "max", "fixpoint": true, "budget": 0.000001, "skip_phase1": true}
theorem wrappers_and_idle_arms (a b : Nat) (h : a = 1 ∨ a = 2) (k : b = a + a) : b % 2 = 0 ∧ b < 5 := by
  rcases h with h | h <;>
    (try contradiction) <;>
    (try
      {
        simp [h, k]
      })

theorem one_goal_is_passed_on (a b : Nat) (h : a = b + 1) : b < a := by
  exact by
    rw [h]
    <;> omega

theorem repeated_hints (f : Nat → Nat) (a : Nat) (h : ∀ n, f n = n) : f a + f 1 = a + 1 := by
  simp only [h (a), (h 1), h (a)]
