-- {"repair_only": true}
theorem double_le₀ (a : Nat) : a ≤ a + a := Nat.le_add_right a a

theorem name_is_gone (a b : Nat) (h : b ≤ a) : b ≤ a + a := by
  apply Nat.le_trans h
  exact double_le a

theorem name_in_a_term (a : Nat) : a ≤ a + a := double_le a

theorem swap_sum (a b : Nat) : a + b = b + a := Nat.add_comm a b

@[deprecated swap_sum (since := "2025-01-01")]
theorem old_swap (a : Nat) : a + 1 = 1 + a := Nat.add_comm a 1

theorem deprecated_no_longer_fits (a : Nat) (p : Nat → Prop) (h : p (2 + a)) : p (a + 2) := by
  rw [old_swap]
  exact h

theorem no_goals (a : Nat) : a + 0 = a := by
  simp
  rfl
  omega

theorem no_progress (p q : Prop) (hp : p) (hq : q) : p ∧ q := by
  simp only [Nat.add_zero] at hp
  constructor <;> simp only [Nat.add_zero] <;> assumption

theorem blocks_left_open (a b : Nat) (h : a < b) : a + 1 ≤ b ∧ 0 < b := by
  have step : a + 1 ≤ b := by
    rw [Nat.add_comm]
  constructor
  · exact step
  · skip

theorem old_tactics (a b : Nat) (h : a < b) : a + 2 ≤ a + 3 ∧ a ≠ b := by
  constructor
  · simp_arith
  · no_such_tactic [h]

theorem false_fact_is_not_needed (p q : Prop) (h : p) (f : p → q) : q := by
  have wrong : 1 = 2 := by simp
  exact f h

theorem is_not_true (a : Nat) : a = 1 := by
  simp

theorem statement_is_not_touched (a : Nat) : Nat.sucx a = a + 1 := by
  rfl

theorem unfinished (a : Nat) : a = a := by
  sorry

example (a : Nat) : a ≤ a + a := by
  exact double_le a
