import LeanPolish.Compat

/-! The heartbeats of each step of a proof, which are noted in its info tree as it runs. -/

namespace LeanPolish
open Lean Elab

private def timedKind : SyntaxNodeKind := `LeanPolish.timed

structure StepCost where
  heartbeats : Nat
  deriving TypeName

private def runTimed : Tactic.Tactic := fun stx => do
  let started ← IO.getNumHeartbeats
  Tactic.evalTactic stx[0]
  let cost : StepCost := { heartbeats := ((← IO.getNumHeartbeats) - started) / 1000 }
  pushInfoLeaf (.ofCustomInfo { stx := stx[0], value := .mk cost })

/-- Lets an environment run the steps that `timed` has marked. -/
def withTiming (env : Environment) : Environment := Compat.withTactic env timedKind runTimed

/-- Marks every step. A quotation is data, and stays as it is. -/
partial def timed (stx : Syntax) : Syntax :=
  if stx.isQuot then
    stx
  else if stx.isOfKind ``Parser.Tactic.tacticSeq1Indented then
    let mark (part : Syntax) := if part.isAtom || part.isOfKind nullKind then part else .node .none timedKind #[timed part]
    stx.modifyArg 0 (·.modifyArgs (·.map mark))
  else
    stx.modifyArgs (·.map timed)

/-- The step that an info is of, and what it took. -/
def stepCost? : Info → Option (Syntax × Nat)
  | .ofCustomInfo { stx, value } => (value.get? StepCost).map (stx, ·.heartbeats)
  | _ => none

end LeanPolish
