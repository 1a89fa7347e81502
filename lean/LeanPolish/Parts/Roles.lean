import LeanPolish.Sites

/-! What a name stands for in a proof state, which decides the tactics that have any use for it as a hint. -/

namespace LeanPolish
open Lean Meta

private def roleOf (own : Option Name) (name : Name) : MetaM Role := do
  if ((← getLCtx).findFromUserName? name.getRoot).any (!·.isAuxDecl) then return .hypothesis
  if ← Simp.isBuiltinSimproc name then return .simpLemma
  let (constant, []) :: _ ← resolveGlobalName name | return .unknown
  -- The saved environment may be from after the proof.
  if own == some constant then return .unknown
  let known ← getSimpTheorems
  if known.isLemma (.decl constant) || known.isDeclToUnfold constant || (← Simp.isSimproc constant) then return .simpLemma
  return if ← isProp (← getConstInfo constant).type then .lemma else .definition

def Run.roles (run : Run) (names : Array String) : IO (Array Role) := run.before do
  let goal :: _ := run.info.goalsBefore | return names.map fun _ => .unknown
  goal.withContext <| names.mapM fun name => try roleOf run.context.parentDecl? name.toName catch _ => pure .unknown

end LeanPolish
