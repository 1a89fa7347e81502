-- {"profile": "clean", "fixpoint": true, "menu": ["omega"], "skip_dead_code": true, "max_slowdown": 2}

def pick (b : Prop) [Decidable b] (n : Nat) := if b then n else n + 1

theorem same_proof (a n : Nat) : n ≤ pick (a < 3) n := by
  by_cases h : a < 3
  · simp [pick, h]
  · simp [pick, h]

theorem comment_goes_with_its_case (a n : Nat) : n ≤ pick (a < 3) n := by
  by_cases h : a < 3
  -- The first case.
  · simp [pick, h]
  · simp [pick, h]

theorem same_start (p q : Prop) (f : True → p → q) (g : ¬p → ¬q) : p ↔ q := by
  constructor
  · intro h
    exact f trivial h
  · intro h
    exact Classical.byContradiction fun no => g no h

theorem other_starts (p q : Prop) (hp : ∃ _ : Nat, p) (hq : q) : p ∧ q := by
  constructor
  · obtain ⟨_, hp⟩ := hp
    exact hp
  · exact hq

theorem proof_in_exact (p q : Prop) (h : p ∧ q) : p → q ∧ p := by
  intro _
  exact (by
    obtain ⟨hp, hq⟩ := h
    exact ⟨hq, hp⟩)

theorem found_by_assumption (P : Nat → Prop) (step : ∀ n, P n → P (n + 1)) (h : P 0) (q : Prop) (hq : q) : q ∧ P 2 := by
  have two : P 2 := by
    apply step
    exact step 0 h
  constructor
  · exact hq
  · assumption

theorem finishers_keep_bullets (P : Nat → Prop) (step : ∀ n, P n → P (n + 1)) (h : P 0) (a : Nat) : a < a + 2 ∧ P 2 := by
  constructor
  · omega
  · apply step
    exact step 0 h

theorem ends_that_the_claim_repeats (f g : Nat → Nat) (k : ∀ n : Nat, f n ≤ g n) (h : ∀ n, g n ≤ g (n + 1)) :
    ∀ n, f (n + 2) ≤ g (n + 2 + 1) := by
  intro n
  calc f (n + 2) ≤ g (n + 2) := by apply k
    _ ≤ g (n + 2 + 1) := by apply h
