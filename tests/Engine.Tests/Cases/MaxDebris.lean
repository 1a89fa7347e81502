-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
theorem edited (p q : Prop) (hp : p) (hq : q) : p ∧ q := by

  have unused : 1 + 1 = 2 := by decide
  constructor  
    


  all_goals
    first
    | exact hp
    | exact hq

theorem untouched (n : Nat) : n < n + 1 := by

  omega
