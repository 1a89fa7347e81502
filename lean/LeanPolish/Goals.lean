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
  let locals := decls.map (·.toExpr)
  let names := decls.map fun decl =>
    mkConst (if decl.userName.hasMacroScopes then .num decl.userName.eraseMacroScopes decl.index else decl.userName)
  let named (e : Expr) : MetaM Expr := return (← instantiateMVars e).consumeMData.replaceFVars locals names
  let hypotheses ← (decls.zip names).mapM fun (decl, name) => named (mkAppN name (#[decl.type] ++ decl.value?.toArray))
  return #[← named (← goal.getType)] ++ hypotheses

def Run.goalKey (run : Run) : IO GoalKey := run.before do
  let parts ← run.info.goalsBefore.toArray.mapM namedParts
  -- JSON numbers are exact up to 53 bits.
  let fit (h : UInt64) := h.toNat % 2 ^ 53
  return {
    target := fit (hash (parts.map (·[0]!)))
    hypotheses := (parts.mapIdx fun index goal => (goal.extract 1 goal.size).map fun e => fit (hash (index, e))).flatten
  }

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
