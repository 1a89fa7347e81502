theorem already_short (a b : Nat) (h : a < b) : a + 1 ≤ b := h
