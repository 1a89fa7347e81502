-- {"profile": "tidy"}
theorem unused_fact (a b : Nat) (h : a < b) : a ≤ b := by
  have idle : 0 ≤ a := Nat.zero_le a
  exact Nat.le_of_lt h

theorem comment_stays (p q : Prop) (hp : p) (f : p → q) : q := by
  -- This is modus ponens.
  exact f hp

theorem unused_hint (xs : List Nat) : (xs ++ []).length = xs.length := by
  simp only [List.append_nil, List.length_reverse]

theorem two_rewrites (a b c : Nat) (h : a = b) (k : b = c) (p : Nat → Prop) (hc : p c) : p a := by
  rw [h]
  rw [k]
  assumption

theorem would_be_too_long (first_number second_number third_number : Nat) (f : Nat → Nat)
    (the_first_is_the_same_as_the_second_one_of_them : f first_number = f second_number)
    (the_second_is_the_same_as_the_third_one_of_them : f second_number = f third_number) :
    f first_number + 1 = f third_number + 1 := by
  rw [the_first_is_the_same_as_the_second_one_of_them]
  rw [the_second_is_the_same_as_the_third_one_of_them]

theorem would_leave_an_unused_variable (a : Nat) (h : 0 < a) : a + 0 = a := by
  have idle : a ≠ 0 := Nat.ne_of_gt h
  rw [Nat.add_zero]

theorem automation_would_be_slower (a b c : Nat) (h : a ≤ b) (k : b ≤ c) : a ≤ c + 1 := by
  refine Nat.le_succ_of_le ?_
  exact Nat.le_trans h k

theorem proved_again (a b : Nat) : Nat.gcd a b = Nat.gcd b a := by
  apply Nat.dvd_antisymm
  · exact Nat.dvd_gcd (Nat.gcd_dvd_right a b) (Nat.gcd_dvd_left a b)
  · exact Nat.dvd_gcd (Nat.gcd_dvd_right b a) (Nat.gcd_dvd_left b a)
