-- {}
theorem witness (a b : Nat) (h : a < b) : a ≤ b := by
  exact Nat.le_of_lt h

def data (a : Nat) : Decidable (a = a) := by
  apply isTrue
  exact Eq.refl a

def opaqueStep (n : Nat) : Nat := n + 1

@[simp] theorem cites_itself (n : Nat) : opaqueStep n ≠ 0 := by
  unfold opaqueStep
  exact Nat.succ_ne_zero n
