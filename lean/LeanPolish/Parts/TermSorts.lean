import LeanPolish.Document

/-! Which of a command's written terms are proofs, and which are values. -/

namespace LeanPolish
open Lean Elab

private def sortOf (command : Snapshot) (context : ContextInfo) (info : TermInfo) : IO (Option TermSort) := do
  let (some start, some stop) := (info.stx.getPos? true, info.stx.getTailPos? true) | return none
  context.runMetaM info.lctx do
    try return some { start := command.now start.byteIdx, stop := command.now stop.byteIdx, isProof := ← Meta.isProof info.expr }
    catch _ => return none

/-- A term that Lean recorded nothing for, such as a `by` block, is left out. -/
def Document.terms (doc : Document) (offset : Nat) : IO (Array TermSort) := do
  let some command := doc.commands.find? (offset < ·.stop) | return #[]
  let collect (context : ContextInfo) (info : Info) (found : Array (ContextInfo × TermInfo)) :=
    if let .ofTermInfo term := info then found.push (context, term) else found
  let infos := command.after.state.infoState.trees.foldl (init := #[]) fun found tree => tree.foldInfo collect found
  infos.filterMapM fun (context, info) => sortOf command context info

end LeanPolish
