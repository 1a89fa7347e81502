import LeanPolish.Goals

/-! Trying a tactic in a saved proof state. Nothing of a trial outlives it. -/

namespace LeanPolish
open Lean Elab Meta

def parseTactics (env : Environment) (text : String) : Except String Syntax :=
  Parser.runParserCategory env `tactic s!"(\n{text}\n)"

def withBudget (heartbeats : Nat) (action : TermElabM α) : TermElabM α := do
  let initHeartbeats ← IO.getNumHeartbeats
  withOptions (maxHeartbeats.set · heartbeats) <|
    withTheReader Core.Context ({ · with initHeartbeats, maxHeartbeats := heartbeats * 1000 }) action

def runOn (main : MVarId) (goals : List MVarId) (tactic : Syntax) : TermElabM (List MVarId) :=
  Tactic.run main <| Tactic.withoutRecover do
    Tactic.setGoals goals
    Tactic.evalTactic tactic
    Term.synthesizeSyntheticMVarsNoPostponing

private def openMVars (goal : MVarId) : MetaM (Array MVarId) := do
  (← namedParts goal).flatMapM getMVars

private def headOf : Expr → Option Name
  | .lam _ _ e _ | .mdata _ e | .app e _ => headOf e
  | .const name _ => name
  | _ => none

/-- Whether closing the goals was honest. `shared` are metavariables that other goals also mention. -/
private def judge (run : Run) (shared : Array MVarId) : MetaM Outcome := do
  let proofs ← run.info.goalsBefore.mapM (instantiateMVars <| .mvar ·)
  if proofs.any (·.hasSorry) then return { status := .usesSorry, uses := localsIn proofs }
  if ← shared.anyM (·.isAssigned) <||> proofs.anyM fun proof => return (← getMVars proof).any (!shared.contains ·) then
    return { status := .leak }
  if proofs.any fun proof => run.context.parentDecl?.any proof.getUsedConstants.contains then return { status := .circular }
  let env ← getEnv
  let citesLibrary := proofs.all fun proof => (headOf proof).any fun name => (env.getModuleIdxFor? name).isSome
  return { status := .closed, uses := localsIn proofs, citesLibrary }

private def attempt (run : Run) (tactic : Syntax) (rest : Option Syntax) (like : Option (List (Name × Array Expr))) :
    TermElabM Outcome := do
  let goals := run.info.goalsBefore
  let shared := (← goals.toArray.flatMapM (openMVars ·)).filter (!goals.contains ·)
  let main :: _ := goals | throwError "no goals to be solved"
  let mut left ← runOn main goals tactic
  if let some expected := like then
    if ← pure (!left.isEmpty && left.length == expected.length) <&&> return (← visibleState left) == expected then
      -- A step's term stays hidden for as long as the goal that it left is open.
      left.forM (·.admit)
      return { status := .sameGoals, uses := localsIn (← goals.mapM (instantiateMVars <| .mvar ·)) }
  if let some rest := rest then left ← runOn main left rest
  if left.isEmpty then judge run shared else return { status := .unsolved, message := toString left.length }

/-- An outcome, and its error as yet unprinted. -/
structure Tried where
  outcome : Outcome
  error : Option MessageData := none

def Tried.explained (tried : Tried) : IO Outcome := do
  let some error := tried.error | return tried.outcome
  return { tried.outcome with message := ← error.toString }

def Run.try (run : Run) (request : TryRequest) (like : Option Run) (sketch : Run → Syntax → TermElabM Outcome) : IO Tried := do
  -- The saved environment is from after the proof, when the theorem itself may be there to cite.
  let env := if run.context.parentDecl?.any run.context.env.contains then run.outer else run.context.env
  let (tactic, rest) ← match (return (← parseTactics env request.tactic, ← request.rest.mapM (parseTactics env)) : Except _ _) with
    | .ok parsed => pure parsed
    | .error message => return { outcome := { status := .parseError, message } }
  let like ← like.mapM fun other => other.after (visibleState other.info.goalsAfter)
  let trial : TermElabM Tried := withBudget 0 do
    if (tactic.find? (·.isOfKind ``Parser.Tactic.exact?)).isSome then
      run.info.goalsBefore.forM (Compat.warmLibraryIndex ·)
    let started ← IO.getNumHeartbeats
    let action := if request.sketch then sketch run tactic else attempt run tactic rest like
    let result ← tryCatchRuntimeEx (.ok <$> withBudget request.heartbeats action) (pure <| Except.error ·)
    let heartbeats := ((← IO.getNumHeartbeats) - started) / 1000
    let messages := (← Core.getMessageLog).toList
    let logged := (messages.find? (·.severity matches .error)).map (·.data)
    let failure (message : MessageData) : TermElabM Tried := do
      -- Tactics catch and reword a time-out, so the count decides and not the exception.
      if request.heartbeats > 0 && heartbeats ≥ request.heartbeats then return { outcome := { status := .timeout, heartbeats } }
      return { outcome := { status := .error, heartbeats }, error := message }
    match result, logged with
    | _, some message => failure message
    | .error error, none => failure error.toMessageData
    | .ok outcome, none =>
      let notes ← (messages.filter (·.severity matches .information)).toArray.mapM (·.data.toString)
      let assigned := (← getMCtx).eAssignment.foldl (fun count _ _ => count + 1) 0
      return { outcome := { outcome with notes, heartbeats, assigned } }
  let run := { run with context := { run.context with env } }
  (·.2) <$> IO.FS.withIsolatedStreams (run.before (trial.run' { declName? := run.context.parentDecl?, errToSorry := false }))

end LeanPolish
