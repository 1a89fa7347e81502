import LeanPolish.Document

/-! What the author of a text may want to know: its messages, its open goals and its cost. -/

namespace LeanPolish
open Lean Elab

private def placed (stx : Syntax) (goal : Format) : Problem :=
  { offset := (stx.getPos?.getD 0).byteIdx, stop := stx.getTailPos?.map (·.byteIdx), message := toString goal }

private def tacticSorry (context : ContextInfo) : Info → IO (Option Problem)
  | .ofTacticInfo info => do
    unless info.stx.isOfKind ``Parser.Tactic.tacticSorry do return none
    let goal :: _ := info.goalsBefore | return none
    return placed info.stx (← { context with mctx := info.mctxBefore }.runMetaM {} (Meta.ppGoal goal))
  | _ => pure none

private def termSorry (context : ContextInfo) : Info → IO (Option Problem)
  | .ofTermInfo info => do
    unless info.stx.isOfKind ``Parser.Term.sorry do return none
    return placed info.stx (← context.runMetaM info.lctx do Meta.ppGoal (← Meta.mkFreshExprMVar info.expectedType?).mvarId!)
  | _ => pure none

/-- The tactic stands for the term, which is then not told again. -/
private def Snapshot.sorries (command : Snapshot) : IO (Array Problem) := do
  let isSorry : Syntax → Bool | .atom _ word => ["sorry", "admit", "stop"].contains word | _ => false
  unless (command.stx.find? isSorry).isSome do return #[]
  let infos := command.after.state.infoState.trees.foldl (init := #[]) fun infos tree =>
    tree.foldInfo (init := infos) fun context info infos => infos.push (context, info)
  let tactics ← infos.filterMapM fun (context, info) => tacticSorry context info
  let inTerms := infos.filter fun (_, info) => !tactics.any (·.offset == (info.stx.getPos?.getD 0).byteIdx)
  return tactics ++ (← inTerms.filterMapM fun (context, info) => termSorry context info)

private partial def innermost (kinds : Parser.SyntaxNodeKindSet) (offset : Nat) (stx : Syntax) : Option Syntax := do
  guard ((← stx.getPos?).byteIdx ≤ offset && offset < (← stx.getTailPos?).byteIdx)
  stx.getArgs.findSome? (innermost kinds offset) <|> if kinds.contains stx.getKind then some stx else none

private def Snapshot.failingTactic? (command : Snapshot) : Option String := do
  let tactics ← (Parser.parserExtension.getState command.before.state.env).categories.find? `tactic
  let tactic ← innermost tactics.kinds (← command.errors[0]?).offset command.stx
  return (← tactic.getHead?).getAtomVal.replace " " ""

/-- All but its terms. -/
def Document.feedback (doc : Document) : IO Elaborated := do
  let messages := doc.commands.foldl (fun all command => all ++ command.after.state.messages.toList.toArray) #[]
  return {
    errors := doc.commands.flatMap (·.errors)
    parses := doc.commands.all (·.parses)
    warnings := ← problemsIn doc.input messages.toList .warning
    notes := ← problemsIn doc.input messages.toList .information
    sorries := ← doc.commands.flatMapM (·.sorries)
    tactic := (doc.commands.find? (!·.errors.isEmpty)).bind (·.failingTactic?)
    heartbeats := doc.commands.foldl (· + ·.heartbeats) 0 }

end LeanPolish
