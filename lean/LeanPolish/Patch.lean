import LeanPolish.Lending

/-!
Later commands know a theorem by its statement. So where a text differs from a loaded one only in proofs,
only those proofs are elaborated, and the commands between them are kept. For the engine, whose output
plain `lean` compiles in the end, they are also kept after a theorem that is reworded or removed.
-/

namespace LeanPolish
open Lean

/-- A command that has been elaborated, with what it declares. -/
structure Finished where
  text : String
  snapshot : Snapshot
  entries : Array Entry

/-- For each command of a loaded document, by index, the last other proof that held in its place. -/
abbrev Variants := Std.HashMap Nat Finished

/-- The start of an edited text, as far as it has been gone through. -/
structure Patched where
  doc : Document
  /-- What the commands declare that were added to `doc`. -/
  entries : Array Entry := #[]

private def Finished.of (doc : Document) (snapshot : Snapshot) (entries : Array Entry) : Finished :=
  { text := doc.textOf snapshot, snapshot, entries }

/-- Adds a command that was elaborated before, if its text comes next. -/
private def Patched.keep? (patched : Patched) (known : Finished) : Option Patched := do
  let doc := patched.doc
  let here := doc.cursor.parser
  let (_, parser, log) := parseAt doc.input doc.cursor
  guard (!log.hasErrors && (doc.bytes.extract here.pos.byteIdx parser.pos.byteIdx).data == known.text.toUTF8.data)
  let old := known.snapshot
  let start := here.pos.byteIdx
  let errors := old.errors.map fun error => { error with offset := error.offset + start - old.start, command := start }
  let moved := { old with before := { old.before with parser := here }, after := { old.after with parser }, errors }
  return {
    doc := { doc with commands := doc.commands.push moved, firstKept := doc.firstKept <|> doc.commands.size }
    entries := patched.entries ++ known.entries.map fun entry => { entry with declared.command := start, command := doc.commands.size }
  }

/-- How many bytes the two commands start with alike. -/
private def commonStart (old new : ByteArray) : Nat := Id.run do
  for index in [:min old.size new.size] do
    if old[index]! != new[index]! then return index
  return min old.size new.size

/-- Whether all of the command past so many bytes is one proof, with no declaration of its own inside. -/
private def isProofPast (command : Snapshot) (bytes : Nat) : Bool :=
  (command.stx.find? isProofBody).any fun body =>
    body.getPos?.any (command.now ·.byteIdx ≤ command.start + bytes) && body.getTailPos? == command.stx.getTailPos?
      && (body.find? (·.isOfKind ``Parser.Term.letRecDecl)).isNone

private def differsInProof (old new : Finished) : Bool :=
  let alike := commonStart old.text.toUTF8 new.text.toUTF8
  isProofPast old.snapshot alike && isProofPast new.snapshot alike && !new.snapshot.stx.hasMissing
    && old.snapshot.errors.isEmpty && !new.snapshot.inspects

/--
Whether a definition may compute with a proof in this command. For a stranger's text that is any proof below a definition.
The engine's own edits end in a check by plain `lean`, so there the proofs that evaluation is known to unfold are enough.
-/
private def Loaded.computesWith (base : Loaded) (command : Finished) : Bool :=
  if base.policy.recheck then
    command.entries.any (!·.declared.isProof)
      || command.snapshot.constants.any fun info =>
        info matches .thmInfo _ && base.computed.get.contains info.name
  else
    command.entries.any fun entry => base.entries.any (·.declared.unfolds.contains entry.declared.name)

/-- Whether the commands after the one at `index` are bound to elaborate as they did, with the proof of `new` for that of `old`. -/
private def Loaded.settles (base : Loaded) (index : Nat) (old new : Finished) : Bool :=
  let declared (command : Finished) := command.entries.map ({ ·.declared with command := 0 })
  declared old == declared new && !base.doc.commands.any (·.inspects) (start := index) && !base.computesWith old

private partial def isBareTheorem (stx : Syntax) : Bool :=
  if stx.isOfKind ``Parser.Command.in then isBareTheorem stx[2] else
    let isTheorem := stx.isOfKind `lemma || (stx.isOfKind ``Parser.Command.declaration && stx[1].isOfKind ``Parser.Command.theorem)
    isTheorem && (stx[0].find? (·.isOfKind ``Parser.Term.attributes)).isNone

/-- Whether this is one theorem without attributes, which later commands reach only by its name. -/
private def Finished.isPlainTheorem (command : Finished) : Bool :=
  isBareTheorem command.snapshot.stx && command.entries.size == 1 && command.snapshot.errors.isEmpty

/-- Whether `new` is the theorem at `index` in other words, so that the commands after it may be kept. -/
private def Loaded.isReworded (base : Loaded) (index : Nat) (old new : Finished) : Bool :=
  !base.policy.recheck && old.isPlainTheorem && new.isPlainTheorem && old.snapshot.stx[0] == new.snapshot.stx[0]
    && base.settles index old new && !base.lendsOtherwise index old.snapshot new.snapshot

/-- Whether a command uses a theorem of `old` without the word, as after `exact?`. -/
private def Loaded.usesUnnamed (base : Loaded) (index : Nat) (old : Snapshot) (word : String) : Bool :=
  let written := (old.constants.map (·.name)).filter (isWritten old.after.state.env)
  base.doc.commands.any (start := index + 1) fun later =>
    !holds (base.doc.textOf later) word && later.constants.any fun info => (constantsInValue info).any written.contains

/-- Goes past the theorem at `index`, if the text names it nowhere and the commands after it may be kept. -/
private def Loaded.remove? (base : Loaded) (index : Nat) (old : Finished) (patched : Patched) : Option Patched := do
  guard (!base.policy.recheck && old.isPlainTheorem)
  let word ← ((← old.entries[0]?).declared.name.splitOn ".").getLast?
  guard !(patched.doc.hasWord word)
  guard (!old.snapshot.declaresMatcher && base.settles index old old && !base.usesUnnamed index old.snapshot word)
  return { patched with doc.removed := patched.doc.removed.push word }

/-- The steps that the next command may reuse, if only its proof differs from that of `old`. -/
private def memoFor (doc : Document) (old : Finished) : Memo :=
  let start := doc.cursor.parser.pos.byteIdx
  let upcoming := doc.bytes.extract start (start + old.text.utf8ByteSize)
  if isProofPast old.snapshot (commonStart old.text.toUTF8 upcoming) then old.snapshot.memo else {}

private def Finished.looksLike (old new : Finished) : Bool :=
  old.entries.map (·.declared.visible) == new.entries.map (·.declared.visible)

/-- Steps that are reused declare no matcher, and their terms can end up in the type of one. So a visible change is confirmed without them. -/
private def elaborateNext (doc : Document) (library : Library) (budget : Nat) (old : Finished) (memo : Memo) : IO (Document × Finished) := do
  let run (memo : Memo) : IO (Document × Finished) := do
    let next ← doc.step budget memo
    return (next, .of next (next.commands.back?.getD old.snapshot) (← next.entries library doc.commands.size))
  let (next, new) ← run memo
  if memo.isEmpty || !new.snapshot.errors.isEmpty || old.looksLike new then return (next, new) else run {}

/-- What became of the next command of an edited text. -/
inductive Advance where
  /-- The commands after it may be kept. -/
  | settled (patched : Patched)
  /-- Only its proof is new, and that has errors. -/
  | broken (patched : Patched)
  /-- Only its proof is new, but a file that imports it could tell. -/
  | exposed (patched : Patched)
  /-- The commands after it may elaborate otherwise than they did. It has not been through the kernel again. -/
  | unsettled (doc : Document)

/-- Takes in what an edited text has in the place of `old`, the command at `index`. -/
def Loaded.advance (base : Loaded) (library : Library) (budget : Nat) (patched : Patched) (index : Nat) (old : Snapshot) :
    StateT Variants IO Advance := do
  let old := Finished.of base.doc old (base.entriesOf index)
  let variant := (← get)[index]?.filter fun known => budget == 0 || known.snapshot.heartbeats < budget
  if let some kept := patched.keep? old <|> variant.bind patched.keep? <|> base.remove? index old patched then return .settled kept
  let (doc, new) ← elaborateNext patched.doc library budget old (memoFor patched.doc old)
  let advanced : Patched := { doc, entries := patched.entries ++ new.entries }
  unless differsInProof old new do return if base.isReworded index old new then .settled advanced else .unsettled doc
  unless new.snapshot.errors.isEmpty do return .broken advanced
  unless old.looksLike new do return .exposed advanced
  if base.lendsOtherwise index old.snapshot new.snapshot then
    let marked := new.entries.map fun entry => { entry with declared.visible := entry.declared.visible.push "matchers that it lends: changed" }
    return .exposed { advanced with entries := patched.entries ++ marked }
  unless base.settles index old new do return .unsettled doc
  unless (← doc.objections base.policy patched.doc.commands.size).isEmpty do return .unsettled doc
  -- After a removal, its environment may lack a theorem that another text has.
  if index == patched.doc.commands.size then modify (·.insert index new)
  return .settled advanced

end LeanPolish
