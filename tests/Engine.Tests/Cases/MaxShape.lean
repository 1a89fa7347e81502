-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
theorem bound (f : Nat → Nat) (h₀ : f 0 = 0) (h : ∀ n, f (n + 1) = f n + 2) : f 50 + f 70 = 240 := by
  have all : ∀ n, f n = 2 * n := by
    intro n
    induction n with
    | zero => exact h₀
    | succ n ih =>
      rw [h, ih]
      omega
  rw [all, all]

theorem shared (n : Nat) (h : n < 3) : n * n < 5 := by
  match n with
  | 0 => decide
  | 1 => decide
  | 2 => decide
