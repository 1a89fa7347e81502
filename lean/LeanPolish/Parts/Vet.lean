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

/-- With all the types that it takes to read it back. -/
private def printed (statement : Expr) : MetaM String :=
  let explicit := [`pp.numericTypes, `pp.funBinderTypes, `pp.coercions.types, `pp.letVarTypes, `pp.proofs, `pp.deepTerms]
  withOptions (explicit.foldl (·.setBool · true)) do return (← ppExpr statement).pretty 1000000

private def examine (request : VetRequest) (written : Array Name) (statement : Expr) : TermElabM Examined := withBudget 0 do
  let prove := firstProving request.closers request.heartbeats
  let (contradiction, closer) ← forallTelescope statement fun locals conclusion => do
    let mayBeVacuous := (← locals.anyM (isProof ·)) && !conclusion.isConstOf ``False
    return (← (if mayBeVacuous then prove (mkConst ``False) else pure none), ← prove conclusion)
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
