-- {"profile": "max", "fixpoint": true, "skip_phase1": true, "skip_dead_code": true}
namespace Shapes.Plane
opaque area : Nat → Nat → Nat
opaque Fits : Nat → Prop
end Shapes.Plane

variable (swap : ∀ a b, Shapes.Plane.area a b = Shapes.Plane.area b a)
  (grow : ∀ a b, 0 < a → Shapes.Plane.area a b ≤ Shapes.Plane.area (a + 1) b)

include swap grow in
theorem ends (a b : Nat) (h : 1 < b) :
    Shapes.Plane.area (a + a) (b + b) ≤ Shapes.Plane.area (b + b + 1) (a + a) := by
  calc Shapes.Plane.area (a + a) (b + b) = Shapes.Plane.area (b + b) (a + a) := by apply swap
    _ ≤ Shapes.Plane.area (b + b + 1) (a + a) := grow _ _ (by omega)

theorem opened (xs ys : List Nat) (length_append : Nat) :
    (xs.reverse ++ ys.reverse).reverse.length + length_append = (ys ++ xs).length + length_append := by
  conv => lhs; rw [List.reverse_append, List.reverse_reverse, List.reverse_reverse, List.length_append]
  exact congrArg (fun n => n + length_append) List.length_append.symm

theorem witness (n : Nat) (h : Shapes.Plane.Fits (n + 2)) (up : ∀ k, 1 < k → Shapes.Plane.Fits k → Shapes.Plane.Fits (k * k)) :
    ∃ k, Shapes.Plane.Fits (k * k) ∧ (n = 0 ∨ 0 < n) := by
  refine ⟨n + 2, up _ (by have := n.zero_le
                          omega) h, ?_⟩
  cases n with
  | zero => exact Or.inl rfl
  | succ m => right; exact m.succ_pos

private theorem halves (xs : List Nat) (n : Nat) (h : n ≤ xs.length) : (List.take n xs).length = n :=
  by rw [List.length_take]; exact Nat.min_eq_left h

theorem firsts (xs : List Nat) (h : 2 ≤ xs.length) : (xs.take 2).length = 2 ∧ (xs.take 0).length = 0 :=
  ⟨halves xs 2 h, halves xs 0 (Nat.zero_le _)⟩
