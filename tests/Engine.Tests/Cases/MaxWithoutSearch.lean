-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
theorem known_lemmas (f : List Nat → Nat) (a b : List Nat) (h : f a = 1) (k : f b = 2) :
    f (a ++ []) + f ([] ++ b) = 3 := by
  simp only [List.append_nil, List.nil_append, h, k]

theorem long_arguments (f : Nat → Nat) (n : Nat) (grows : ∀ a b, a < b → f a < f b) (h : n * n + 1 < n + 9) :
    f (n * n + 1) < f (n + 9) := by
  exact grows (n * n + 1) (n + 9) h

theorem passed_on (p q : Prop) (r : Prop) (both : p ∧ q) (rule : q ∧ p → r) : r ∧ r ∨ False := by
  have swapped : q ∧ p := by
    cases both
    constructor <;> assumption
  have got := rule swapped
  simp [got]

theorem in_order (f : Nat → Option (Nat × Nat)) (p : Option (Nat × Nat) → Prop) (no : p none)
    (yes : ∀ a b, a + 0 = a → p (some (a, b))) : p (f 0) := by
  cases f 0 with
  | none => exact no
  | some pair =>
    obtain ⟨a, b⟩ := pair
    apply yes
    exact Nat.add_zero a

theorem out_of_order (o : Option Nat) (p : Option Nat → Prop) (no : p none) (yes : ∀ a, p (some a)) : p o := by
  cases o with
  | some a => exact yes a
  | none => exact no

theorem keeps_matcher (a b : Nat) : a + b = b + a := by
  have spare : a = a := rfl
  have refuted : some a = none → b = 0 := fun h => nomatch h
  exact Nat.add_comm a b

theorem first_refuted (a : Nat) (h : some a = none) : a = 0 := nomatch h

theorem gains_no_matcher (a : Nat) (h : id (some a) = none) : a = 0 := by
  dsimp only [id] at h
  exact nomatch h
