-- {"profile": "max", "fixpoint": true, "keep": ["main"]}
def limit := 5

theorem unused (a : Nat) : a + 0 = a := by omega

theorem Arithmetic.swap (a b : Nat) : a + b = b + a := by omega

theorem Arithmetic.main (a b c : Nat) (spare : a < 3) : a + b + c = b + a + c := by
  rw [swap a b]

theorem after_main : limit = 5 := rfl
