-- {"profile": "max", "fixpoint": true, "skip_phase1": true}
def order : List Nat := [2, 0, 1]

theorem two_copies (g : Nat → Nat) (i : Nat) (hi : i < 3) (f : ∀ ys : List Nat, ∀ h : i < ys.length, ys[i] = 0) :
    g (order[i]'hi) = 0 := by
  let ys := order.map g
  have size : ys.length = 3 := rfl
  have zero : ys[i]'(by rw [size]; exact hi) = 0 := f ys _
  have same : ys[i]'(by rw [size]; exact hi) = g (order[i]'hi) := List.getElem_map ..
  rw [same] at zero
  exact zero
