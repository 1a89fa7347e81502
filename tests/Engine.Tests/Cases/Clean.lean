-- {"profile": "clean", "fixpoint": true, "menu": ["assumption"]}
theorem bullets_and_names_stay (p q r : Prop) (f : p → q) (hp : p) (hr : ∃ _ : Nat, r) : q ∧ r ∧ p := by
  have unused : 1 + 1 = 2 := by decide
  refine ⟨?_, ?_, ?_⟩
  · exact f (id hp)
  · obtain ⟨_, hr⟩ := hr
    exact hr
  · have copy : p := by
      exact hp
    exact copy
