-- {"skip_phase1": true}
theorem edited (p q : Prop) (hp : p) (hq : q) : p ∧ q := by
  -- Split the goal.
  constructor

  -- This fact is about to go,
  -- and so is this comment.
  have unused : 1 + 1 = 2 := by decide

  exact hp  
  exact hq

theorem untouched (n : Nat) : n < n + 1 := by

  omega
