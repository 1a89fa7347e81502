-- {"profile": "clean", "fixpoint": true, "menu": ["assumption"]}
open Nat

def weight (n : Nat) := n * n + 1

theorem ends_spelt_otherwise_go (f g : Nat → Nat) (a : Nat) (h : ∀ n, f (weight n) ≤ g (n * n))
    (k : ∀ n, g (n * n) ≤ f (Nat.succ n)) : f (weight a) ≤ f (Nat.succ a) := by
  calc
    f (weight (a : Nat)) ≤
        g (a * a) := by apply h
    _ ≤ f (a.succ) := by apply k

theorem ends_of_a_changed_goal_stay (f g : Nat → Nat) (a b : Nat) (e : b = f (weight a))
    (h : ∀ n, f (weight n) ≤ g (n * n)) (k : ∀ n, g (n * n) ≤ f (n + 2)) : b < f (a + 1 + 1) + 1 := by
  rw [e, Nat.lt_succ_iff]
  calc
    f (weight a) ≤ g (a * a) := by apply h
    _ ≤ f (a + 2) := by apply k
