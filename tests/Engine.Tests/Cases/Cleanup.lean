-- {"skip_phase1": true}
theorem arms (a b : Nat) (h : a = b) : a + 0 = b ∧ b ≤ a := by
  constructor <;>
  (try contradiction) <;>
  omega
  <;> simp_all
  <;> rfl
