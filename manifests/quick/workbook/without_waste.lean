theorem without_waste (a b : Nat) (h : a < b) : a + 1 ≤ b := h
