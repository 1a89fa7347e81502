-- {"profile": "max", "fixpoint": true}
def steps (n limit : Nat) : Nat := if n < limit then steps (n + 2) limit else n
termination_by limit - n

theorem steps_ge (n limit : Nat) : n ≤ steps n limit ∧ limit ≤ steps n limit := by
  unfold steps
  split
  · have ih := steps_ge (n + 2) limit
    constructor
    · omega
    · exact ih.2
  · constructor
    · exact Nat.le_refl n
    · omega
termination_by limit - n

def both (f g : Nat → Option (Nat × Nat)) (n : Nat) : Option Nat :=
  (f n).bind fun (a, b) => (g (a + b)).bind fun (c, _) => some c

theorem both_some (f g : Nat → Option (Nat × Nat)) (n r : Nat) (h : both f g n = some r) :
    ∃ a b d, f n = some (a, b) ∧ g (a + b) = some (r, d) := by
  unfold both at h
  cases hf : f n with
  | none => simp only [hf, Option.bind_none, reduceCtorEq] at h
  | some p =>
    obtain ⟨a, b⟩ := p
    cases hg : g (a + b) with
    | none => simp only [hf, Option.bind_some, hg, Option.bind_none, reduceCtorEq] at h
    | some q =>
      obtain ⟨c, d⟩ := q
      simp only [hf, Option.bind_some, hg, Option.some.injEq] at h
      exact ⟨a, b, d, rfl, h ▸ hg⟩
