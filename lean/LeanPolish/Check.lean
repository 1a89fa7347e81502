import LeanPolish.Patch

/-! Checking an edited text, doing again only what the edit can affect. -/

namespace LeanPolish
open Lean

/-- Whether a command of an edited text has errors that the document is not known to have. -/
private def Loaded.isNewlyBroken (base : Loaded) (edited : Document) (command : Snapshot) : Bool :=
  let isSame (old : Snapshot) := !old.errors.isEmpty && base.doc.textOf old == edited.textOf command
  !command.errors.isEmpty && !(base.policy.tolerant && base.doc.commands.any isSame)

/-- A check, and the text that it was of. -/
structure Verdict where
  checked : Checked
  edited : Loaded
  /-- Whether `edited` is all of the text, and sound. -/
  isWhole : Bool

private def Verdict.wholeUnless (verdict : Verdict) (isRefused : Bool) : Verdict := { verdict with isWhole := verdict.isWhole && !isRefused }

/-- `after` is what the commands from `first` on declare, and `upTo` the index after the last one that they replace. -/
private def Loaded.conclude (base : Loaded) (doc : Document) (first upTo : Nat) (after : Array Entry)
    (objections : Array Problem := #[]) : Verdict :=
  let before := base.entries.filter fun entry => first ≤ entry.command && entry.command < upTo
  let entries := base.entries.filter (·.command < first) ++ after
  let checked := doc.report first objections before after
  { checked, edited := .new doc entries base.policy, isWhole := doc.isComplete && checked.errors.isEmpty }

/-- Elaborates the rest of a text. The commands from `first` on have been patched, and those from `unsettled` on have not. -/
private def Loaded.finish (base : Loaded) (library : Library) (request : CheckRequest) (first unsettled : Nat)
    (patched : Patched) : IO Verdict := do
  -- A stranger's command may look into proofs, so it has to meet those that the text has now.
  let outdated := patched.doc.firstKept.filter fun _ => base.policy.recheck
  let start := outdated.elim patched.doc patched.doc.take
  let fresh := outdated.getD unsettled
  let doc ← start.finish request.heartbeats fun command => !request.whole && base.isNewlyBroken start command
  let after := patched.entries.filter (·.command < fresh) ++ (← doc.entries library fresh)
  return base.conclude doc (min first fresh) base.doc.commands.size after (← doc.objections base.policy fresh)

/-- Lets the commands after a refused one go on from the state that its old text left. Such a document only shows its faults. -/
private def Patched.past (patched : Patched) (old : Snapshot) : Patched :=
  let mended (broken : Snapshot) := { broken with after.state := old.after.state }
  { patched with doc.commands := patched.doc.commands.modify (patched.doc.commands.size - 1) mended }

/-- Checks an edit. -/
def Loaded.check (base : Loaded) (library : Library) (request : CheckRequest) : StateT Variants IO Verdict := do
  let mut patched : Patched := { doc := base.doc.splice request.start request.stop request.text }
  let first := patched.doc.commands.size
  if patched.doc.removed.any patched.doc.hasWord then
    -- The kept commands would still know a removed theorem that the text names again.
    let fresh := patched.doc.firstKept.getD first
    return ← base.finish library request fresh fresh { doc := { patched.doc.take fresh with removed := #[] } }
  let mut isRefused := false
  let mut reached := first
  for old in base.doc.commands.extract first base.doc.commands.size do
    if patched.doc.isComplete || (isRefused && !request.whole) then break
    let index := reached
    reached := reached + 1
    let finish (doc : Document) := base.finish library request first patched.doc.commands.size { patched with doc }
    match ← base.advance library request.heartbeats patched index old with
    | .unsettled doc => return (← finish doc).wholeUnless isRefused
    | .broken next =>
      if request.adopt || base.policy.tolerant then return ← finish next.doc
      (patched, isRefused) := (next.past old, true)
    | .exposed next =>
      -- Replay passes such an edit if the rest of the file does not mind. The engine never makes one.
      if request.adopt || base.policy.tolerant || base.policy.recheck then return ← finish next.doc
      (patched, isRefused) := (next.past old, true)
    | .settled next =>
      patched := next
      let isAllOfEdit := request.stop ≤ old.stop && base.doc.bytes.size - old.stop == next.doc.bytes.size - next.doc.cursor.parser.pos.byteIdx
      if !request.whole && index == first && isAllOfEdit then return base.conclude next.doc first (first + 1) next.entries
  if isRefused || patched.doc.isComplete then
    let upTo := if patched.doc.isComplete then base.doc.commands.size else reached
    return (base.conclude patched.doc first upTo patched.entries).wholeUnless isRefused
  base.finish library request first patched.doc.commands.size patched

end LeanPolish
