import Lean

/-! What a document keeps of its proofs' steps, if the part that records them is there. -/

namespace LeanPolish
open Lean

/-- The last steps of a sequence, which closed one goal. -/
structure Closing where
  steps : Array Syntax
  heartbeats : Nat
  /-- With the goal's locals abstracted. Absent if it cannot stand outside the run that built it. -/
  proof : Thunk (Option Expr)

/-- Valid for one command, from one state of the file. -/
abbrev Memo := Std.HashMap ExprStructEq (List Closing)

structure Recorder where
  memo : Memo := {}
  /-- The environment before the command. -/
  outer : Environment
  options : Options := {}
  /-- Marks the steps of a proof that are to be recorded. -/
  mark : Syntax → Syntax

end LeanPolish
