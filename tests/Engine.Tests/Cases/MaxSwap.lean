-- {"profile": "max", "fixpoint": true, "menu": ["rfl"]}
theorem swapped (p q : Nat → Prop) (r : Nat → Nat) (h : ∀ x, p (r x) → q x) : ∀ a b, p (r (a + b)) → q (a + b) := by
  intro a b k
  apply h
  assumption
