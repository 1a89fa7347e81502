import LeanPolish.Session

/-!
Running a step without the proofs nested in it. Two spellings of a step are as good as each other if they
hand the same goals to the same nested proofs, and leave the same goals.
-/

namespace LeanPolish
open Lean Elab Meta

private def heldKind : SyntaxNodeKind := `LeanPolish.held

/-- The syntax whose sequences have to close the goals that they get. -/
private def holders : List SyntaxNodeKind :=
  [`Lean.Parser.Term.byTactic, `Lean.Parser.Term.byTactic', `Lean.Parser.Term.matchAlt, `Lean.Parser.Tactic.inductionAlt,
    `Lean.Parser.Tactic.case, `Lean.Parser.Tactic.tacDepIfThenElse, `Lean.Parser.Tactic.tacIfThenElse, `Lean.cdot]

private partial def syntaxHash : Syntax → UInt64
  | .node _ kind parts => parts.foldl (mixHash · <| syntaxHash ·) kind.hash
  | .atom _ word => word.hash
  | .ident _ _ name _ => name.hash
  | .missing => 0

/-- Puts a mark in place of each nested proof. It holds a hash of how that proof parsed, which layout can change. -/
partial def withProofsHeld (stx : Syntax) (isHeld := false) : Syntax :=
  if isHeld && stx.isOfKind ``Parser.Tactic.tacticSeq then
    let mark := Syntax.node .none heldKind #[mkAtom (toString (syntaxHash stx))]
    stx.setArg 0 (.node .none ``Parser.Tactic.tacticSeq1Indented #[mkNullNode #[mark]])
  else
    stx.modifyArgs (·.map (withProofsHeld · (holders.contains stx.getKind || (isHeld && stx.isOfKind nullKind))))

/-- The names of cases do not count, nor where a `sorry` stands. -/
def hashOfGoals (goals : List MVarId) : MetaM UInt64 := do
  let plain (e : Expr) := if e.hasSorry then e.replace (if ·.isAppOf ``sorryAx then some (mkConst ``sorryAx) else none) else e
  return hash ((← visibleState goals).map fun (_, parts) => parts.map plain)

/-- Lets the environment run the marks: each admits its goals, and adds their hash to `met`. -/
def admittingHeld (env : Environment) (met : IO.Ref UInt64) : Environment :=
  Compat.withTactic env heldKind fun mark => do
    let goals ← Tactic.getUnsolvedGoals
    let seen := mixHash (syntaxHash mark) (← hashOfGoals goals)
    met.modify (· + seen)
    goals.forM (·.admit)
    Tactic.setGoals []

private def sketch (run : Run) (tactic : Syntax) : TermElabM Outcome := do
  let main :: _ := run.info.goalsBefore | throwError "no goals to be solved"
  let met ← IO.mkRef 0
  modifyEnv (admittingHeld · met)
  let left ← runOn main run.info.goalsBefore (withProofsHeld tactic)
  return { status := .closed, effect := forJson (mixHash (← met.get) (← hashOfGoals left)) }

def Sketch.part : Part where
  sketch := some LeanPolish.sketch

end LeanPolish
