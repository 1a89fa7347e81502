-- {"profile": "max", "fixpoint": true, "budget": 0}
def Small (n : Nat) : Prop := n < 10

theorem unfolded (a : Nat) (h : Small (a + 2)) : Small a := by
  exact Nat.lt_of_le_of_lt (Nat.le_add_right a 2) h

theorem inducted (f : Nat → Nat) (h₀ : f 0 = 0) (h : ∀ n, f (n + 1) = f n + 2) (k : Nat) : f k = 2 * k := by
  exact Nat.rec (motive := fun n => f n = 2 * n) h₀ (fun n ih => (h n).trans (congrArg (· + 2) ih)) k

theorem pooled (a b : Int) (h : ∀ x, a * x + b = 3 * x + 4) : a = 3 ∧ b = 4 := by
  have first : b = 4 := by
    have := h 0
    omega
  have second : a = 3 := by
    have := h 1
    omega
  exact ⟨second, first⟩
