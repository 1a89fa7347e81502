-- {"profile": "max", "fixpoint": true, "menu": ["omega"]}
theorem facts (p q : Prop) (h : p ∧ q) : q ∧ p :=
  have left : p := h.left
  -- Nothing needs this.
  have either : p ∨ q := Or.inl left
  ⟨h.right, left⟩

theorem steps (a b c : Nat) (h : a ≤ b) (k : b < c) : a < c + 1 :=
  calc a ≤ b := h
    _ < c := k
    _ < c + 1 := Nat.lt_succ_self c

/-- The docstring stays. -/
theorem remarks (a b : Nat) (h : a < b) : a ≤ b + 3 := by
  /- First the weak form,
     from the strict one. -/
  -- It is a lemma.
  have weak : a ≤ b := Nat.le_of_lt h
  -- Then add three.
  exact Nat.le_trans weak (Nat.le_add_right b 3) -- Done.

def untouched (a : Nat) : Nat :=
  have spare : a ≤ a := Nat.le_refl a
  a + 1
