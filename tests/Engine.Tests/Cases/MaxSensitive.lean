-- {"profile": "max", "skip_phase1": true}
theorem counted (p : Prop) (a : Nat) : p → p := by
  have unused : a ≤ a := Nat.le_refl a
  intro
  have : a < a + 1 := Nat.lt_succ_self a
  have : 0 ≤ a := Nat.zero_le a
  rename_i hp _
  exact hp
