-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
opaque f : Nat → Nat
opaque P : Nat → Prop

/-- The two rewrites work on different goals, so they cannot become one. -/
theorem apart (h₁ : f 1 = 2) (h₂ : f 2 = 1) : f 1 + 1 = 3 ∧ f 2 + 1 = 2 := by
  constructor
  rw [h₁]
  rw [h₂]

/-- A line hangs to the left of the step that it belongs to. -/
theorem hanging (n : Nat) (h₀ : f 0 = 1) (h₁ : f 1 = 2) (two : ∀ k, 1 < k → P k) (up : ∀ k, P (f (f (k + 1)))) :
    P (f (f n)) := by
  cases n with
  | zero => rw [h₀,
              h₁,
      ]
            apply two
            omega
  | succ k => apply up

/-- Once its variable stands before the colon, this fact is no matter for `suffices`. -/
theorem bound (h₀ : P 0) (step : ∀ k, P k → P (k + 1)) : P 40 ∧ P 50 := by
  have all : ∀ k, P k := by
    intro k
    induction k
    exact h₀
    apply step
    assumption
  exact ⟨all 40, all 50⟩

/-- Its matcher stays, though its number counts the lemmas that `omega` declares before it. -/
theorem numbered (a b : Nat) (h : a < b) (pair : P a ∧ P b → P 0) : a ≠ b ∧ (P b ∧ P a → P 0) := by
  have idle : a ≤ b + 7 := by omega
  have also : a ≠ b + 9 := by omega
  have unused : a ≤ a := Nat.le_refl a
  refine ⟨Nat.ne_of_lt h, ?_⟩
  intro ⟨hb, ha⟩
  exact pair ⟨ha, hb⟩
