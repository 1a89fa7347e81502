-- {"profile": "max", "skip_phase1": true}
theorem closing_rfl_goes (f : Nat → Nat) (a b c : Nat) (h : ∀ n, f n ≤ f (n + 1)) (ab : f (a + 1) < b) (bc : b < c) :
    f a < id c := by
  calc f a ≤ f (a + 1) := h a
    _ < b := ab
    _ < c := bc
    _ = id c := by rfl

theorem rewrite_joins_the_next_proof (f : Nat → Nat) (a b : Nat) (h : ∀ n m, f (n + m) ≤ n * m) :
    f (b + a) ≤ a * b := by
  calc
    f (b + a) = f (a + b) := by rw [Nat.add_comm]
    _ ≤ a * b := by
      apply h

theorem inner_calc_keeps_off_the_outer_steps (p : Nat → Nat → Prop) [Trans p p p] (a b c d : Nat)
    (ab : a + 0 = b) (bc : p b c) (cd : p c d) (dd : p d (d + 1)) : p a (d + 1) ∧ a ≤ d + b := by
  constructor
  · exact trans (trans (ab ▸ bc : p (a + 0) c) cd) dd
  · calc a ≤ b := by
          calc a = a + 0 := rfl
            _ ≤ b := Nat.le_of_eq ab
      _ ≤ d + b := Nat.le_add_left b d

theorem needless_classical_goes (a b : Nat) (h : a < b) : a ≠ b := by
  classical
  omega

theorem long_term_keeps_its_lines (p q : Prop) (hp : p) (hq : q) : (p ∧ q) ∧ (q → p) := by
  exact And.intro ⟨hp, hq⟩
    (Function.const q
      hp)
