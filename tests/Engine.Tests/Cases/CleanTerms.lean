-- {"profile": "clean", "fixpoint": true, "menu": ["assumption"], "line_width": 80}
theorem steps_become_a_term (p q r : Prop) (f : p → q) (g : p → q → r) :
    p → r := by
  intro hp
  have hq : q := by
    apply f
    exact hp
  exact g hp hq

theorem holes_are_filled (p : Nat → Prop) (h : ∀ n, p (n + 1)) :
    ∃ n, p n ∧ 0 < n := by
  refine ⟨3, ?_, ?_⟩
  · exact h 2
  · decide

theorem a_long_term_is_wrapped (p q r s : Prop) (the_first_implication : p → q)
    (the_second_implication : p → r) (the_third_implication : p → s) (hp : p) :
    q ∧ r ∧ s := by
  refine ⟨?_, ?_, ?_⟩
  · exact the_first_implication hp
  · exact the_second_implication hp
  · exact the_third_implication hp

theorem a_comment_keeps_its_steps (p q : Prop) (f : p → q) : p → q := by
  intro hp
  -- This is the idea.
  exact f hp

theorem an_argument_becomes_steps (p q r : Prop) (f : q ∨ p → r) (h : p ∨ q) :
    r := by
  exact f (by
    cases h with
    | inl hp => exact .inr hp
    | inr hq => exact .inl hq)

theorem a_function_is_not_put_before_arguments (p q : Nat → Prop)
    (f : ∀ n m, p (n + m) → q n) (h : p 1) (k : p 2) : q 0 ∧ q 1 := by
  have step : ∀ n, p (n + 1) → q n := fun n hn => f n 1 hn
  exact ⟨step 0 h, step 1 k⟩
