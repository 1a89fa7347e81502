-- {"profile": "clean", "fixpoint": true, "menu": ["assumption", "omega"]}
theorem it_is_named_and_not_left_to_omega (p q : Prop) (hp : p) (hq : q) (f : q → p → q) : q := by
  have again := f hq
  exact again (id (id hp))

theorem its_name_stays_in_an_arm (p q r : Prop) (h : p ∧ q ∨ p ∧ r) : (p ∧ q ∨ p ∧ r → p) := by
  rintro (⟨hp, -⟩ | ⟨hp, -⟩) <;> exact hp
