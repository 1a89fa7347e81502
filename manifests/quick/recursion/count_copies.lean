def copies (x : Nat) : Nat → List Nat
  | 0 => []
  | n + 1 => x :: copies x n

theorem count_copies (x n : Nat) : (copies x n).length = n := by
  induction n with
  | zero => simp only [copies, List.length_nil]
  | succ k ih =>
    have h₁ : copies x (k + 1) = x :: copies x k := by
      simp only [copies]
    rw [h₁, List.length_cons, ih]
    all_goals omega
