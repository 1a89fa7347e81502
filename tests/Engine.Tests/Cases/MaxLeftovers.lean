-- {"profile": "max", "fixpoint": true, "skip_phase1": true}

private theorem swap (a b : Nat) : a + b = b + a := by
  exact Nat.add_comm a b

private theorem halves (a : Nat) : a / 2 ≤ a := Nat.div_le_self a 2

theorem first_call (p : Nat → Prop) (x y : Nat) (h : p (y + x)) (f : x / 2 ≤ x → p y) : p (x + y) ∧ p y :=
  ⟨swap x y ▸ h, f (halves x)⟩

theorem second_call (x y : Nat) : x + y = y + x ∧ (x + y) / 2 ≤ x + y := ⟨swap x y, halves (x + y)⟩

theorem same_goal (p q : Prop) (f : p → q) (hp : p) : q := by
  suffices q by assumption
  apply f
  exact hp

theorem fact_is_goal (p q r : Prop) (f : p → q) (hp : p) (hr : r) : q := by
  have goal : q := by
    apply f
    exact hp
  revert hr
  intro _
  exact goal

theorem repackaged (p : Nat → Prop) (f : (∀ a b : Nat, a * b = b * a) → (∀ a b : Nat, a * b = b * a) → p 0) : p 0 := by
  have commutes : ∀ a b : Nat, a * b = b * a := by
    intro a b
    simpa using Nat.mul_comm a b
  exact f commutes commutes
