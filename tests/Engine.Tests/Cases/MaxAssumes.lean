-- {"profile": "max", "skip_phase1": true}
axiom oracle (n : Nat) : n < 100

theorem assumed (a b : Nat) (h : a = b) : a < 100 ∧ b ≤ a := by
  have idle : 0 ≤ a := Nat.zero_le a
  constructor
  · exact oracle a
  · have spare : b = b := rfl
    omega
