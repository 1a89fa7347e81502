-- {"profile": "tidy"}
theorem larger (a b c d : Nat) (ha : a ≤ c) (hb : b ≤ d) : max a b + 1 ≤ c + 1 + d := by
  have h₁ : a ≤ c + d := by omega
  have h₂ : b ≤ c + d := by omega
  have h₃ : max a b ≤ c + d := Nat.max_le.mpr ⟨h₁, h₂⟩
  omega
