-- {"profile": "max", "fixpoint": true}
def double (n : Nat) := n + n
theorem double_eq (n : Nat) : double n = n + n := by
  unfold double
  exact Eq.refl (n + n)
theorem both : 1 = 1 ∧ 2 = 2 := by
  constructor
  · rfl
  · rfl
def seven : Nat := both.casesOn fun _ _ => 7
