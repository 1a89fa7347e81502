-- {"profile": "max", "menu": ["omega"]}
opaque P : Nat → Prop

theorem after_a_bullet (a : Nat) (f : ∀ n, P n → P (n + 1)) (h : P a) : a < a + 2 ∧ P (a + 1) := by
  constructor
  · -- First one step,
    -- and then another.
    have h₁ : a < a + 1 := Nat.lt_succ_self a
    exact Nat.lt_succ_of_lt h₁
  exact f a h

theorem beside_the_end (a : Nat) : a < a + 2 := by
  have h₁ : a < a + 1 := Nat.lt_succ_self a
  exact Nat.lt_succ_of_lt h₁ -- Beside the last step,
                             -- and on.
-- Between theorems.
