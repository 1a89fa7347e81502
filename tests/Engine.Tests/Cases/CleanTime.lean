-- {"profile": "clean", "fixpoint": true}
theorem slower_edit_is_refused_and_others_stay (a b c : Nat) (ab : a ≤ b) (bc : b ≤ c) : (a ≤ c + 1) ∧ True := by
  have unused : a = a := rfl
  refine ⟨?_, ?_⟩
  · exact Nat.le_succ_of_le (Nat.le_trans (ab) bc)
  · simpa only [] using trivial

theorem as_short_and_faster (f g : Nat → Nat) (a b : Nat) (h : ∀ n, f n = g (n + 1)) (k : ∀ n, g n ≤ f (2 * n))
    (ab : f a + g a < b) : f a < b := by
  grind

theorem repeated_ends_go {α : Type} [LE α] [@Trans α α α (· ≤ ·) (· ≤ ·) (· ≤ ·)] (f g : Nat → α) (a b : Nat)
    (h : ∀ n m, f (n + 1) ≤ g (n * m)) (k : ∀ n m, g (n * m) ≤ f (m - n)) (l : ∀ n m, f (m - n) ≤ g (m / n)) :
    f (a + 1) ≤ g (b / a) := by
  calc
    f (a + 1)
        ≤ g (a * b) := by apply h
    _ ≤ f (b - a) := by apply k
    _ ≤ g (b / a) := by apply l
