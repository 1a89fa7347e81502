-- {"profile": "max", "fixpoint": true, "menu": ["omega"]}

theorem long_argument (P : Nat → Prop) (f : ∀ n, 0 < n → P n) (a b c : Nat) (h : a < b) (k : b ≤ c) : ¬¬P c := by
  intro no
  exact no (f c (Nat.lt_of_lt_of_le (Nat.lt_of_le_of_lt (Nat.zero_le a) h) k))

theorem long_field (P : Nat → Prop) (a b : Nat) (h : a < b) (hp : P b) : ∃ n, P n ∧ 0 < n := by
  exact ⟨b, hp, Nat.lt_of_le_of_lt (Nat.zero_le a) h⟩
