theorem three_parts (p q r : Prop) (h : p ∧ q ∧ r) : r ∧ p ∧ q := by
  have hp : p := h.1
  have hq : q := h.2.1
  have hr : r := h.2.2
  have hqr : q ∧ r := by
    constructor
    · exact hq
    · exact hr
  exact ⟨hr, hp, hq⟩
