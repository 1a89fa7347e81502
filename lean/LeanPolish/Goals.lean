import LeanPolish.Sites

/-! Proof states as text, and in forms that can be compared. -/

namespace LeanPolish
open Lean Meta

def Run.goalText (run : Run) : IO GoalText := run.before do
  let goal :: _ := run.info.goalsBefore | return { raw := "", pretty := "", state := "" }
  goal.withContext do
    let target ← instantiateMVars (← goal.getType)
    return { raw := toString target, pretty := toString (← ppExpr target), state := toString (← ppGoal goal) }

/-- A goal's target, then its hypotheses, with each local written as its name. -/
def namedParts (goal : MVarId) : MetaM (Array Expr) := goal.withContext do
  let decls := (← getLCtx).foldl Array.push #[]
  let context ← getLCtx
  let nameOf (decl : LocalDecl) :=
    mkConst (if decl.userName.hasMacroScopes then .num decl.userName.eraseMacroScopes decl.index else decl.userName)
  let rename (e : Expr) : Option Expr := if !e.hasFVar then e else if e.isFVar then (context.find? e.fvarId!).map nameOf else none
  let named (e : Expr) : MetaM Expr := return (← instantiateMVars e).consumeMData.replace rename
  let hypotheses ← decls.mapM fun decl => named (mkAppN (nameOf decl) (#[decl.type] ++ decl.value?.toArray))
  return #[← named (← goal.getType)] ++ hypotheses

/-- JSON numbers are exact up to 53 bits. -/
def forJson (hash : UInt64) : Nat := hash.toNat % 2 ^ 53

def Run.goalKey (run : Run) : IO GoalKey := run.before do
  let parts ← run.info.goalsBefore.toArray.mapM namedParts
  return {
    target := forJson (hash (parts.map (·[0]!)))
    hypotheses := (parts.mapIdx fun index goal => (goal.extract 1 goal.size).map fun e => forJson (hash (index, e))).flatten
  }

def Run.binders (run : Run) (wanted : Option (Array Nat)) : IO (Array Binder) := run.before do
  let goal :: _ := run.info.goalsBefore | return #[]
  goal.withContext do
    let context ← getLCtx
    let mut needed := wanted.getD #[]
    let mut found := #[]
    for decl in (context.foldl Array.push #[]).reverse do
      let id := localId decl.fvarId
      if decl.isImplementationDetail || (wanted.isSome && !needed.contains id) then continue
      let type ← instantiateMVars decl.type
      needed := needed ++ localsIn [type]
      let name := if isNameable context decl then toString decl.userName else ""
      let isInstance := (← getLocalInstances).any (·.fvar == decl.toExpr)
      found := found.push { id, name, type := toString (← ppExpr type), isProof := ← isProp type, isInstance, hasValue := decl.isLet }
    return found.reverse

/-- The body of a definition of a predicate or a set, unless it is mere notation or logic. -/
private def predicateBody? (name : Name) : MetaM (Option Expr) := do
  let some (.defnInfo info) := (← getEnv).find? name | return none
  if ← pure ([``Not, `setOf].contains name) <||> isProjectionFn name <||> isReducible name then return none
  forallTelescopeReducing info.type fun _ result => return if result.isProp then some info.value else none

/-- The predicates that a goal mentions, and then those that their definitions do. -/
def Run.predicates (run : Run) : IO (Array String) := run.before do
  let goal :: _ := run.info.goalsBefore | return #[]
  let predicatesIn (terms : Array Expr) := (terms.flatMap (·.getUsedConstants)).toList.eraseDups.toArray.filterMapM fun name =>
    return (← predicateBody? name).map (name, ·)
  let direct ← predicatesIn (← namedParts goal)
  (direct ++ (← predicatesIn (direct.map (·.2)))).mapM fun (name, _) => toString <$> unresolveNameGlobal name

/-- All that a later tactic can see of these goals. -/
def visibleState (goals : List MVarId) : MetaM (List (Name × Array Expr)) :=
  goals.mapM fun goal => return ((← goal.getTag).eraseMacroScopes, ← namedParts goal)

end LeanPolish
