-- {"profile": "max", "skip_phase1": true}
opaque P : Nat → Prop

def two := 2

theorem proof_decides_the_type (g : Nat → Nat) (f : ∀ {n}, P n → P n → g n = 0) (folded : P two) (plain : P 2) :
    g two + 1 = 1 ∧ g two + 2 = 2 ∧ g two + 3 = 3 := by
  unfold two
  have zero := f (by exact folded) plain
  refine ⟨by rw [zero], by rw [zero], by rw [zero]⟩

theorem same_type_either_way (g : Nat → Nat) (f : ∀ {n}, P n → g n = 0) (plain : P 2) :
    g 2 + 1 = 1 ∧ g 2 + 2 = 2 ∧ g 2 + 3 = 3 := by
  have zero := f (n := 2) (by exact plain)
  refine ⟨by rw [zero], by rw [zero], by rw [zero]⟩
