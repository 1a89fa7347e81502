-- {"profile": "max", "skip_phase1": true, "fixpoint": true}
open Nat
theorem unwrapped (f : Nat → Nat) (a : Nat) (h : ∀ x, f x = x) : ∀ b c, f a + b + c = c + (b + a) := by
  have main : ∀ b c, f a + b + c = c + (b + a) := by
    intro b
    intro c
    rw [h]
    rw [Nat.add_comm a]
    rw [Nat.add_comm]
  exact main

theorem inlined (a b : Nat) (h : a < b) : a ≤ b + 1 := by
  have h₁ : a ≤ b := by exact Nat.le_of_lt h
  exact Nat.le_succ_of_le h₁

theorem hinted (f : Nat → Nat) (h : ∀ x, f x = x) : f 2 + f 3 = 5 := by
  have h₂ : f (2 : Nat) = (2 : Nat) := h (2 : Nat)
  simp only [Nat.add_zero, h₂, Nat.mul_one, h 3]
