-- {"profile": "max", "menu": ["rfl"]}
theorem walk (f : Nat → Nat) (first : f 0 = 2) (rule : ∀ k, f (k + 1) = (f k * f k + k) % 101) : f 6 < 101 - f 0 := by
  -- Step 1.
  have at1 : f 1 = 4 := by
    have step := rule 0
    rw [first] at step
    exact step
  -- Step 2.
  have at2 : f 2 = 17 := by
    have step := rule 1
    rw [at1] at step
    exact step
  -- Step 3.
  have at3 : f 3 = 89 := by
    have step := rule 2
    rw [at2] at step
    exact step
  -- Step 4.
  have at4 : f 4 = 46 := by
    have step := rule 3
    rw [at3] at step
    exact step
  -- Step 5.
  have at5 : f 5 = 100 := by
    have step := rule 4
    rw [at4] at step
    exact step
  -- Step 6.
  have at6 : f 6 = 6 := by
    have step := rule 5
    rw [at5] at step
    exact step
  rw [at6, first]
  decide
