-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
namespace Steps

def twice : Nat → Nat
  | 0 => 0
  | n + 1 => twice n + 2

/-- Only the next one uses it. -/
private theorem spare (a : Nat) : a ≤ a + 1 := by omega

-- Nothing uses it, though this comment names spare.
private theorem spare_too (a : Nat) : a ≤ a + 2 := Nat.le_succ_of_le (spare a)

@[simp] private theorem for_importers : twice 0 = 0 := by decide

theorem not_private (a : Nat) : a ≤ a + 3 := by omega

private theorem closed_form (n : Nat) (big : 3 < n + 9) : twice n = 2 * n := by
  have all : ∀ k, twice k = 2 * k := fun k => Nat.rec rfl (fun _ ih => congrArg (· + 2) ih) k
  exact all n

private theorem closed_again (m : Nat) (large : 3 < m + 9) : twice m = 2 * m := closed_form m large

theorem even (n : Nat) : twice n % 2 = 0 := by
  rw [closed_form n (by omega)]
  omega

theorem not_one (n : Nat) : twice n ≠ 1 := by
  rw [closed_again n (by omega)]
  omega

private theorem once (p q : Prop) (both : p ∧ q) : q ∧ p := by
  constructor
  exact both.2
  exact both.1

theorem swapped (a b : Nat) (h : a < b ∧ b < 9) : b < 9 ∧ a < b := by
  exact once _ _ h

end Steps
