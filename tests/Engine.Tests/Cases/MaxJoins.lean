-- {"profile": "max", "fixpoint": true, "menu": ["rfl"]}
opaque f : Nat → Nat
opaque P : Nat → Prop

theorem rewritten (a b : Nat) (same : f a = f b) (h : P (f b)) (other : P (f 0)) : P (f a) := by
  rw [same]
  exact h

theorem simplified (xs : List Nat) (h : P xs.reverse.length) : P xs.length := by
  simp at h
  exact h
