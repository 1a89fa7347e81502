-- {"profile": "max", "fixpoint": true, "skip_phase1": true, "skip_dead_code": true}
import Mathlib

def twice (n : ℕ) := n + n

theorem takes_apart (P Q : ℕ → Prop) (f : ∀ n, P n → Q n) (g : ℕ → ∃ n, P n ∧ 0 < n) : ∃ n, Q n := by
  obtain ⟨n, hn, positive⟩ := g 1
  exact ⟨n, f n hn⟩

theorem substitutes (P : ℕ → Prop) (g : ℕ → ∃ n, P n ∧ n = 3) : P 3 := by
  obtain ⟨n, hn, rfl⟩ := g 1
  assumption

theorem unfolds (n : ℕ) : n ≤ twice n := by
  simp only [twice]
  omega

theorem names_an_argument (a b : ℕ) (h : a < b) : a ≤ b :=
  Nat.le_of_lt (n := a) (m := b) (id h)

theorem shows_a_rule (f : ℕ → ℕ) (a b : ℕ) (h : a = b) : f a ≤ f b + 1 := by
  rw [show a = b from h]
  omega

theorem leaves_holes (p q r s : Prop) (f : p → q → r → s) (hp : ¬¬p) (hq : q) (hr : r ∨ False) : s := by
  refine f ?_ hq ?_
  · tauto
  · simpa using hr
