import LeanPolish.Recheck

/-! Checking an edited text, doing again only what the edit can affect. -/

namespace LeanPolish
open Lean

/-- How the texts of a document are checked. -/
structure Policy where
  /-- Send every declaration through the kernel again. -/
  recheck : Bool
  /-- Put up with the errors that the document has. -/
  tolerant : Bool

/-- A document that was elaborated to its end. -/
structure Loaded where
  doc : Document
  entries : Array Entry
  policy : Policy
  /-- The file's constants that its definitions rest on. Evaluation may look inside these proofs. -/
  computed : Thunk NameSet

private partial def reach (env : Environment) (found : NameSet) (name : Name) : NameSet :=
  match localConstant? env name with
  | some info =>
    if found.contains name then found
    else (((info.value? (allowOpaque := true)).map (·.getUsedConstants)).getD #[]).foldl (reach env) (found.insert name)
  | none => found

def Loaded.new (doc : Document) (entries : Array Entry) (policy : Policy) : Loaded :=
  let env := doc.cursor.state.env
  let computed := Thunk.mk fun _ => (constantsSince doc.first.state.env env).foldl (init := {}) fun found info =>
    if info matches .defnInfo _ then reach env found info.name else found
  { doc, entries, policy, computed }

/-- Tells of the commands from `first` on. If the policy asks for it, those from `unchecked` on go through the kernel again. -/
def Document.report (doc : Document) (policy : Policy) (first unchecked : Nat) (before after : Array Entry) : IO Checked := do
  let commands := doc.commands.extract first doc.commands.size
  let errors := commands.flatMap (·.errors)
  let objections ← if policy.recheck && (policy.tolerant || errors.isEmpty) then doc.recheck unchecked else pure #[]
  return {
    errors := errors ++ objections
    before := before.map (·.declared)
    after := after.map (·.declared)
    commands := commands.map fun c => { start := c.start, stop := c.stop, heartbeats := c.heartbeats }
  }

/-- Whether a command of an edited text has errors that the document is not known to have. -/
private def Loaded.isNewlyBroken (base : Loaded) (edited : Document) (command : Snapshot) : Bool :=
  let isSame (old : Snapshot) := !old.errors.isEmpty && base.doc.textOf old == edited.textOf command
  !command.errors.isEmpty && !(base.policy.tolerant && base.doc.commands.any isSame)

/-- Whether all of the command from `offset` on is one proof, with no declaration of its own inside. -/
private def isProofFrom (command : Snapshot) (offset : Nat) : Bool :=
  (command.stx.find? isProofBody).any fun body =>
    body.getPos?.any (·.byteIdx ≤ offset) && body.getTailPos? == command.stx.getTailPos?
      && (body.find? (·.isOfKind ``Parser.Term.letRecDecl)).isNone

/-- Whether the commands after the last one of `edited` are bound to elaborate as they did. -/
private def Loaded.settles (base : Loaded) (edited : Document) (request : CheckRequest) (before after : Array Entry) : Bool :=
  let index := edited.commands.size - 1
  match base.doc.commands[index]?, edited.commands[index]? with
  | some old, some new =>
    request.stop ≤ old.stop && base.doc.bytes.size - old.stop == edited.bytes.size - new.stop
      && isProofFrom old request.start && isProofFrom new request.start
      && before.map (·.declared) == after.map (·.declared)
      && after.all (·.declared.isProof)
      && !new.inspects && !base.doc.commands.any (·.inspects) (start := index)
      && (constantsSince old.before.state.env old.after.state.env).all fun info =>
        !(info matches .thmInfo _ && base.computed.get.contains info.name)
  | _, _ => false

/-- Checks an edit. `recent` is the last document checked, if it had no error; its work is kept if it has the same text. -/
def Loaded.check (base : Loaded) (library : Library) (request : CheckRequest) (recent : Option Document) :
    IO (Checked × Loaded) := do
  let spliced := base.doc.splice request.start request.stop request.text
  let first := spliced.commands.size
  let mut doc := (recent.filter fun r => request.adopt && r.bytes.data == spliced.bytes.data).getD spliced
  let unchecked := doc.commands.size
  let conclude (doc : Document) (before after : Array Entry) := do
    let entries := base.entries.filter (·.command < first) ++ after
    return (← doc.report base.policy first unchecked before after, Loaded.new doc entries base.policy)
  if doc.commands.size == first && !doc.isComplete then
    doc ← doc.step request.heartbeats (((base.doc.commands[first]?.filter (isProofFrom · request.start)).map (·.memo)).getD {})
    unless request.whole do
      let before := base.entries.filter (·.command == first)
      let after ← doc.entries library first
      if base.settles doc request before after then return ← conclude doc before after
  doc ← doc.finish request.heartbeats fun command => !request.whole && base.isNewlyBroken spliced command
  conclude doc (base.entries.filter (·.command ≥ first)) (← doc.entries library first)

end LeanPolish
