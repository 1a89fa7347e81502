import LeanPolish.Session

/-!
The proof terms that a command's tactics built. When the command is edited and elaborated again, steps
that meet the very goal they met before are not run: their term is used. The kernel still checks all of it.
-/

namespace LeanPolish
open Lean Elab Meta

private def recordedKind : SyntaxNodeKind := `LeanPolish.recorded

/-- All that a tactic can see of a goal, without the ids of its variables. -/
private def situationOf (goal : MVarId) : MetaM (Expr × Array Expr) := goal.withContext do
  let decls := (← getLCtx).foldl Array.push #[]
  let context := decls.foldl (init := mkConst .anonymous) fun earlier decl =>
    let visibility := decl.userName.hasMacroScopes.toNat + 2 * decl.isImplementationDetail.toNat
    .lam (.num decl.userName.eraseMacroScopes visibility) (mkAppN (mkConst .anonymous) (decl.value?.toArray.push decl.type)) earlier decl.binderInfo
  let situation ← instantiateMVars (mkApp2 (mkConst (← goal.getTag).eraseMacroScopes) context (← goal.getType))
  let locals := decls.map (·.toExpr)
  return (situation.abstract locals, locals)

/-- Tactics declare lemmas in passing, which the next run will lack or have under other names. -/
private partial def inlineLemmas (outer env : Environment) (term : Expr) : Expr :=
  term.replace fun
    | .const name levels =>
      match localConstant? outer name, localConstant? env name with
      | none, some (.thmInfo aux) => inlineLemmas outer env (aux.value.instantiateLevelParams aux.levelParams levels)
      | _, _ => none
    | _ => none

private def portable (outer env : Environment) (mctx : MetavarContext) (goal : MVarId) (locals : Array Expr) : Option Expr :=
  let built := (instantiateMVarsCore mctx (.mvar goal)).1
  -- Termination is proved from the hypotheses around a recursive call, which a reused term may not have in the same form.
  -- `hasAnyFVar` would visit a shared subterm once for each path to it.
  let recurses := (collectFVars {} built).fvarIds.any fun id => ((mctx.getDecl goal).lctx.find? id).any (·.isAuxDecl)
  let proof := (inlineLemmas outer env built).abstract locals
  if recurses || proof.hasMVar || proof.hasFVar || !proof.getUsedConstants.all outer.contains then none else proof

private def openGoals : Tactic.TacticM (List MVarId) := do (← Tactic.getGoals).filterM (not <$> ·.isAssigned)

private def runRecorded (recorder : IO.Ref Recorder) : Tactic.Tactic := fun stx => do
  let { memo, outer, options, .. } ← recorder.get
  withOptions (fun _ => options) do
  let mut met := #[]
  for index in [:stx.getNumArgs] do
    if let [goal] ← openGoals then
      let (situation, locals) ← situationOf goal
      let steps := stx.getArgs.extract index stx.getNumArgs
      if let some known := (memo.getD ⟨situation⟩ []).find? (·.steps == steps) then
        if let some proof := known.proof.get then
          goal.assign (proof.instantiateRev locals)
          IO.addHeartbeats (OfNat.ofNat known.heartbeats)
          break
      else if !situation.hasMVar then
        met := met.push (situation, steps, goal, locals, ← IO.getNumHeartbeats)
    Tactic.evalTactic stx[index]
  if (← openGoals).isEmpty && !(← Core.getMessageLog).hasErrors then
    let (env, mctx, now) := (← getEnv, ← getMCtx, ← IO.getNumHeartbeats)
    for (situation, steps, goal, locals, started) in met do
      let closing : Closing := { steps, heartbeats := now - started, proof := .mk fun _ => portable outer env mctx goal locals }
      recorder.modify fun r => { r with memo := r.memo.insert ⟨situation⟩ (closing :: r.memo.getD ⟨situation⟩ []) }

private def startsWith (words : List String) (stx : Syntax) : Bool :=
  (stx.getHead?).any fun first => words.contains first.getAtomVal

/-- Marks the sequences of a proof, short of those under something like `classical` or `open`, which a goal does not show. -/
private partial def recorded (stx : Syntax) : Syntax :=
  if stx.isOfKind ``Parser.Tactic.tacticSeq1Indented then
    let isPlain := startsWith ["have", "·", ".", "case", "next", "calc", "obtain", "suffices", "exact", "refine", "cases", "induction", "match"]
    let steps := stx[0].getSepArgs.map fun step => if isPlain step then recorded step else step
    if steps.isEmpty then stx else stx.setArg 0 (mkNullNode #[.node .none recordedKind steps])
  else if stx.isQuot || startsWith ["open", "set_option"] stx || stx.isOfKind ``Parser.Tactic.«tactic_<;>_» then
    stx
  else
    stx.modifyArgs (·.map recorded)

def Memo.part : Part where
  installRecorder := some fun env => do
    let recorder ← IO.mkRef ({ outer := env, mark := recorded } : Recorder)
    return (Compat.withTactic env recordedKind (runRecorded recorder), recorder)

end LeanPolish
