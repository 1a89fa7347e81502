-- {"profile": "max", "skip_phase1": true}
opaque P : Nat → Prop

theorem after_a_bullet (a : Nat) (f : ∀ n, P n → P (n + 1)) (h : P a) : P (a + 1) ∧ P a := by
  constructor
  · -- A fact that nothing needs,
    -- explained on two lines.
    have h₁ : a + 0 = a := rfl
    -- This one stays.
    apply f
    exact h
  · exact h

theorem beside_a_step (a : Nat) (f : ∀ n, P n → P (n + 1)) (h : P a) : P (a + 1) := by
  -- Above the dead fact.
  have h₁ : a + 0 = a := rfl -- Beside it,
                             -- and on.
  -- Above the step that stays.
  apply f -- Beside that,
          -- and on.
  have h₂ : 0 + a = a := Nat.zero_add a
  exact h

theorem out_of_line (a : Nat) (f : ∀ n, P n → P (n + 1)) (h : P a) : P (a + 1) ∧ P a := by
  constructor
  · -- The steps stand to the right of this comment,
    -- so none can take its place.
      have h₁ : a + 0 = a := rfl
      apply f
      exact h
  · exact h
