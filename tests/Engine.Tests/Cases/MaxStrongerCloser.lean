-- {"profile": "max"}
theorem stronger (f : Nat → Nat) (a b : Nat) (h : a = b) (k : f b < 3) : f a + a ≤ 2 + a * a := by
  have h₁ : f a = f b := by rw [h]
  have : a ≤ a * a := by simpa using Nat.le_mul_self a
  omega
