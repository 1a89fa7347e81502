import LeanPolish.Session
import LeanPolish.Parts.Hazards

/-! What can be found out cheaply about the last statement of a document. -/

namespace LeanPolish
open Lean Elab Meta

/-- The names that a text binds in braces. -/
private partial def implicitNames (stx : Syntax) : Array Name :=
  let isBinder := stx.isOfKind ``Parser.Term.implicitBinder || stx.isOfKind ``Parser.Term.strictImplicitBinder
  (if isBinder then stx[1].getArgs.map (·.getId) else #[]) ++ stx.getArgs.flatMap implicitNames

private def variablesOf (statement : Expr) (written : Array Name) : MetaM (Array Variable) :=
  forallTelescope statement fun locals conclusion => do
    let types := (← locals.mapM inferType).push conclusion
    locals.filterMapM fun x => do
      let declaration ← x.fvarId!.getDecl
      if declaration.userName.hasMacroScopes || declaration.binderInfo.isInstImplicit || (← isProof x) then return none
      return some {
        name := declaration.userName.toString
        isAutoBound := declaration.binderInfo.isImplicit && !written.contains declaration.userName
        isUsed := types.any (·.containsFVar x.fvarId!) }

/-- A tactic that proves `False` from a hypothesis which has a counterexample of its own. -/
private def refutedHypothesis (request : VetRequest) (locals : Array Expr) : TermElabM (Option String) :=
  locals.findSomeM? fun x => do
    let declaration ← x.fvarId!.getDecl
    unless ← pure (!declaration.type.hasFVar && isNameable (← getLCtx) declaration) <&&> isProof x do return none
    let some found ← counterexample request.heartbeats request.heartbeats declaration.type | return none
    let arguments := String.join (found.arguments.toList.map (s!" ({·})"))
    return s!"exact absurd (@{declaration.userName}{arguments}) (by {found.refutation})"

private def examine (request : VetRequest) (written : Array Name) (statement : Expr) : TermElabM Examined := withBudget 0 do
  let prove := firstProving request.closers request.heartbeats
  let (contradiction, closer) ← forallTelescope statement fun locals conclusion => do
    let mayBeVacuous := (← locals.anyM (isProof ·)) && !conclusion.isConstOf ``False
    let attempts := if mayBeVacuous then [prove (mkConst ``False), refutedHypothesis request locals] else []
    return (← attempts.findSomeM? id, ← prove conclusion)
  let isProved := contradiction.isSome || closer.isSome
  let searches := if isProved then [] else [counterexample, sampledCounterexample]
  let counterexample ← searches.findSomeM? (· request.heartbeats request.searchHeartbeats statement)
  return {
    statement := (← ppExpr statement).pretty 1000000
    explicit := ← printed statement
    variables := ← variablesOf statement written
    hazards := ← hazardsIn request statement
    contradiction, closer, counterexample
    refutation := ← (if isProved || counterexample.isSome then pure none else prove (mkNot statement)) }

def Document.vet (doc : Document) (request : VetRequest) : IO (Option Examined) := do
  let subjectOf (command : Snapshot) : Option (Snapshot × Environment × ConstantInfo) :=
    let env := command.after.state.env
    let declared := (constantsSince command.before.state.env env).filter (isWritten env ·.name)
    ((declared.find? (constantsInValue · |>.contains ``sorryAx)).map (env, ·) <|> command.examples.head?).map (command, ·)
  let some (command, env, info) := doc.commands.findSomeRev? subjectOf | return none
  unless ← runIn env (isProp info.type) do return none
  let written := doc.commands.flatMap (implicitNames ·.stx)
  let result ← IO.mkRef none
  discard <| runAt doc.input { command.after with state := { command.after.state with env, messages := {} } } <|
    Command.liftTermElabM <| Term.withoutErrToSorry do result.set (some (← examine request written info.type))
  result.get

def Vet.part : Part where
  requests := [("vet", reply fun r => return (← (← current).1.doc.vet r).toArray)]

end LeanPolish
