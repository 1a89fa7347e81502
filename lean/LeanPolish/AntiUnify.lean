import LeanPolish.Sites

/-! The least general fact of which several local facts are instances. -/

namespace LeanPolish
open Lean Meta

private structure Fact where
  run : Run
  context : LocalContext
  statement : Expr
  proof : Expr

private def Fact.of? (run : Run) : IO (Option Fact) := run.after do
  let (goal :: _, #[fact]) := (run.info.goalsBefore, run.introduced) | return none
  let some proof := Compat.boundProof? (← instantiateMVars (.mvar goal)) | return none
  return some { run, context := (← goal.getDecl).lctx, statement := ← instantiateMVars fact.type, proof }

private def Fact.within (fact : Fact) (action : MetaM α) : IO α :=
  fact.run.after <| withLCtx fact.context #[] <| withLocalInstances (fact.context.foldl (·.concat ·) []) action

private structure Holes where
  context : LocalContext
  /-- Each hole's variable, and what fills it in each fact. -/
  found : Array (Expr × Array Expr) := #[]
  seen : Std.HashMap (Array Expr) Expr := {}

private partial def unify (facts : Array Fact) (maxHoles : Nat) (terms : Array Expr) : StateRefT Holes MetaM Expr := do
  let terms := terms.map (·.consumeMData)
  let first := terms[0]!
  if terms.all (· == first) then return first
  if let some known := (← get).seen[terms]? then return known
  let part (f : Expr → Expr) := unify facts maxHoles (terms.map f)
  let sameHead (e : Expr) := e.getAppFn == first.getAppFn && e.getAppNumArgs == first.getAppNumArgs
  let result ←
    -- A numeral's instance depends on its digits, so it is one hole.
    if first.isApp && !first.isAppOf ``OfNat.ofNat && terms.all sameHead then
      pure (.app (← part (·.appFn!)) (← part (·.appArg!)))
    else if terms.all (·.isLambda) then
      pure (.lam first.bindingName! (← part (·.bindingDomain!)) (← part (·.bindingBody!)) first.binderInfo)
    else if terms.all (·.isForall) then
      pure (.forallE first.bindingName! (← part (·.bindingDomain!)) (← part (·.bindingBody!)) first.binderInfo)
    else do
      -- The types of different sorts are different sorts, without end.
      if terms.all (·.isSort) then throwError "no anti-unifier"
      if terms.any (·.hasLooseBVars) || (← get).found.size ≥ maxHoles then throwError "no anti-unifier"
      let types ← (facts.zip terms).mapM fun (fact, term) => fact.within do instantiateMVars (← inferType term)
      let type ← unify facts maxHoles types
      let id ← mkFreshFVarId
      modify fun s => { s with
        context := s.context.mkLocalDecl id (.mkSimple s!"x_{s.found.size}") type
        found := s.found.push (.fvar id, terms) }
      pure (.fvar id)
  modify fun s => { s with seen := s.seen.insert terms result }
  return result

private def kernelCheck (proof statement : Expr) : MetaM Unit := do
  let locals := (← getLCtx).getFVars
  let (type, value) := (← mkForallFVars locals statement, ← mkLambdaFVars locals proof)
  let levelParams := (collectLevelParams (collectLevelParams {} type) value).params.toList
  withoutModifyingEnv <| addDecl (.thmDecl { name := ← mkFreshUserName `generalized, levelParams, type, value })

private def generalizeFacts (facts : Array Fact) (maxHoles : Nat) (withProof : Bool) : MetaM Generalization := do
  let ((statement, proof), holes) ← StateRefT'.run (s := { context := ← getLCtx : Holes }) do
    let statement ← unify facts maxHoles (facts.map (·.statement))
    let proof ← if withProof then some <$> unify facts maxHoles (facts.map (·.proof)) else pure none
    return (statement, proof)
  withLCtx holes.context (← getLocalInstances) do
    check statement
    proof.forM (kernelCheck · statement)
    let print (e : Expr) : MetaM String := return (← ppExpr e).pretty (width := 10 ^ 6)
    let variables := holes.found.map (·.1)
    return {
      holes := ← holes.found.mapM fun (hole, values) => return {
        name := ← print hole
        type := ← print (← inferType hole)
        values := ← (facts.zip values).mapM fun (fact, value) => fact.within (print value) }
      statement := ← print statement
      proof := ← proof.mapM print
      freeBefore := (localsIn (facts.toList.map (·.proof))).size
      freeAfter := (localsIn (← proof.toList.mapM (mkLambdaFVars variables ·))).size
    }

/-- Anti-unifies statements and proofs, or else the statements alone. -/
def generalize (runs : Array Run) (maxHoles : Nat) : IO (Option Generalization) := do
  let facts ← runs.filterMapM Fact.of?
  let some first := facts[0]? | return none
  if facts.size < runs.size then return none
  first.within <| [true, false].findSomeM? fun withProof =>
    tryCatchRuntimeEx (some <$> generalizeFacts facts maxHoles withProof) fun _ => pure none

end LeanPolish
