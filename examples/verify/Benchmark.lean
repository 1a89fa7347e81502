theorem exchange (x y z : Nat) : x + y + z = z + y + x := sorry

theorem double_even (n : Nat) : 2 * n % 2 = 0 := sorry
