import LeanPolish.Protocol
import LeanPolish.Recorder
import LeanPolish.OwnCode
import LeanPolish.Timing

/-! A text elaborated command by command, with the state after each command kept. -/

namespace LeanPolish
open Lean Elab

/-- A point between commands. -/
structure Cursor where
  parser : Parser.ModuleParserState
  state : Command.State

structure Snapshot where
  stx : Syntax
  before : Cursor
  after : Cursor
  heartbeats : Nat
  errors : Array Problem
  parses : Bool
  /-- Whether the command can see more of earlier theorems than their statements. -/
  inspects : Bool
  memo : Memo
  /-- The text that `stx` was parsed from, and where the command started in it. Edits above it may since have moved it. -/
  origin : Parser.InputContext × Nat

structure Document where
  bytes : ByteArray
  input : Parser.InputContext
  first : Cursor
  commands : Array Snapshot
  /-- If present, proofs are recorded, and their check by the kernel is left to `Document.recheck`. -/
  recorder : Option (IO.Ref Recorder)
  /-- The first command that was kept below an edited proof. From there on, environments hold that proof's old term. -/
  firstKept : Option Nat := none
  /-- As in `OpenRequest`. -/
  trusted : Option String := none
  /-- As in `OpenRequest`. -/
  timed : Bool := false
  /-- The last words of the names of removed theorems that the environments of kept commands still hold. -/
  removed : Array String := #[]

def Snapshot.start (s : Snapshot) : Nat := s.before.parser.pos.byteIdx

def Snapshot.stop (s : Snapshot) : Nat := s.after.parser.pos.byteIdx

/-- Where an offset in the command's syntax is now. -/
def Snapshot.now (s : Snapshot) (offset : Nat) : Nat := offset + s.start - s.origin.2

/-- The point after the first `count` commands. -/
def Document.cursor (doc : Document) (count := doc.commands.size) : Cursor :=
  if count == 0 then doc.first else (doc.commands[count - 1]?.map (·.after)).getD doc.first

def Document.isComplete (doc : Document) : Bool :=
  doc.commands.back?.any (Parser.isTerminalCommand ·.stx)

def problemsIn (input : Parser.InputContext) (messages : List Message) (severity := MessageSeverity.error) : IO (Array Problem) :=
  (messages.filter (·.severity == severity)).toArray.mapM fun message =>
    let offsetOf (position : Position) := (input.fileMap.ofPosition position).byteIdx
    return { offset := offsetOf message.pos, stop := message.endPos.map offsetOf, message := ← message.data.toString }

/-- Runs a command-level action. What it prints is dropped, since standard output carries the replies. -/
def runAt (input : Parser.InputContext) (cursor : Cursor) (action : Command.CommandElabM Unit) : IO Command.State := do
  let state : Frontend.State := { commandState := cursor.state, parserState := cursor.parser, cmdPos := cursor.parser.pos }
  let (_, _, state) ← IO.FS.withIsolatedStreams <| ((Frontend.runCommandElabM action).run { inputCtx := input }).run state
  return state.commandState

def withScopeOptions (state : Command.State) (f : Options → Options) : Command.State :=
  { state with scopes := state.scopes.modifyHead fun scope => { scope with opts := f scope.opts } }

def isProofBody (stx : Syntax) : Bool :=
  [``Parser.Command.declValSimple, ``Parser.Command.declValEqns, ``Parser.Command.whereStructInst].contains stx.getKind

/-- Whether this is `theorem … := by …` or the like, with no `open … in` or `set_option … in` around it. -/
private def isTacticTheorem (stx : Syntax) : Bool :=
  [``Parser.Command.declaration, `lemma].contains stx.getKind
    && stx[1].getArgs.back?.any fun body => body.isOfKind ``Parser.Command.declValSimple && body[1].isOfKind ``Parser.Term.byTactic

/-- A definition's equations, such as `f.eq_1`, are the same whatever its proofs are. -/
private def isEquation : Name → Bool
  | .str definition last => last.startsWith "eq_" && !definition.isInternalDetail
  | _ => false

/-- What `#print` shows cannot fail a file, unless `#guard_msgs` looks at it. -/
private def inspects : Syntax → Bool
  | .atom _ word =>
    ["#guard_msgs", "#guard", "#eval", "#eval!", "#reduce", "run_cmd", "run_meta", "run_elab", "run_tac",
      "by_elab", "assert_no_sorry"].contains word
  | .ident _ _ name _ => name == `warningAsError || (!name.isAtomic && name.isInternalDetail && !isEquation name)
  | _ => false

private def capped (budget limit : Nat) : Nat := if limit == 0 then budget else min budget limit

/-- Lowers every `set_option maxHeartbeats … in` to the budget. -/
private partial def capLimits (budget : Nat) (stx : Syntax) : Syntax :=
  if stx.isOfKind ``Parser.Command.in && stx[0].isOfKind ``Parser.Command.set_option then
    let limit := Syntax.mkNumLit (toString (capped budget (stx[0][3].isNatLit?.getD 0)))
    let option := if stx[0][1].getId == `maxHeartbeats then stx[0].setArg 3 limit else stx[0]
    (stx.setArg 0 option).setArg 2 (capLimits budget stx[2])
  else
    stx

private partial def withProofsTimed (stx : Syntax) : Syntax :=
  if isProofBody stx || stx.isQuot then timed stx else stx.modifyArgs (·.map withProofsTimed)

def parseAt (input : Parser.InputContext) (cursor : Cursor) : Syntax × Parser.ModuleParserState × MessageLog :=
  let scope := cursor.state.scopes.head!
  let context := { env := cursor.state.env, options := scope.opts, currNamespace := scope.currNamespace, openDecls := scope.openDecls }
  Parser.parseCommand input context cursor.parser {}

/-- Elaborates a command on this thread, so that its heartbeats repeat. `adjust` holds for this command alone. -/
private def elaborate (input : Parser.InputContext) (before : Cursor) (stx : Syntax) (lint : Bool) (adjust : Option (Options → Options)) :
    IO (Command.State × Nat) := do
  let state := withScopeOptions { Compat.withoutTasks before.state with messages := {}, infoState := { enabled := true } } Compat.synchronous
  let linters ← Command.lintersRef.get
  unless lint do Command.lintersRef.set #[]
  let started ← IO.getNumHeartbeats
  let after ← try runAt input { before with state := withScopeOptions state (adjust.getD id) } (Command.elabCommandTopLevel stx)
    finally Command.lintersRef.set linters
  let heartbeats := ((← IO.getNumHeartbeats) - started) / 1000
  return (if adjust.isSome then withScopeOptions after fun _ => state.scopes.head!.opts else after, heartbeats)

def holds (text part : String) : Bool := (text.splitOn part).length > 1

/-- Ends the request if a command that is not trusted has code in it. -/
private def Document.screen (doc : Document) (command : Syntax) (hasCode : Unit → IO Bool) : IO Unit := do
  let some trusted := doc.trusted | return
  unless ← hasCode () do return
  let (start, stop) := ((command.getPos?.getD 0).byteIdx, (command.getTailPos?.getD 0).byteIdx)
  let isTrusted := holds trusted (String.fromUTF8! (doc.bytes.extract start stop))
  unless isTrusted do throw (.userError refusal)

/-- Elaborates the next command. `memo` is from an earlier run of it, with all that precedes its proof the same. -/
def Document.step (doc : Document) (budget : Nat) (memo : Memo := {}) : IO Document := do
  let before := doc.cursor
  let (stx, parser, parseLog) := parseAt doc.input before
  doc.screen stx fun _ => pure (bringsCode stx)
  let options := before.state.scopes.head!.opts
  let inspects := (stx.find? inspects).isSome
  -- Linters only warn, so they can fail a file only where warnings are errors or are looked at.
  let lint := inspects || warningAsError.get options
  let finish (state : Command.State) (heartbeats : Nat) (memo : Memo) : IO Document := do
    doc.screen stx fun _ => runIn state.env ((constantsSince before.state.env state.env).anyM isProgram)
    let errors ← problemsIn doc.input (parseLog.toList ++ state.messages.toList ++ Compat.deferredMessages state)
    let errors := errors.map ({ · with command := before.parser.pos.byteIdx })
    let origin := (doc.input, before.parser.pos.byteIdx)
    let command := { stx, before, after := { parser, state }, heartbeats, errors, parses := !parseLog.hasErrors, inspects, memo, origin }
    return { doc with commands := doc.commands.push command }
  let limit := maxHeartbeats.get options
  if let some recorder := doc.recorder.filter fun _ => !lint && isTacticTheorem stx then
    recorder.modify ({ · with memo, outer := before.state.env, options := Compat.synchronous options })
    let mark := (← recorder.get).mark
    let marked := stx.rewriteBottomUp fun node => if isProofBody node then node.modifyArg 1 mark else node
    let (state, heartbeats) ← elaborate doc.input before marked lint (some (·.setBool `debug.skipKernelTC true))
    -- Recording shifts the count a little, so a proof that comes near its limit is run as it stands.
    if limit == 0 || 2 * heartbeats < limit then return ← finish state heartbeats (← recorder.get).memo
  let cap := budget > 0 && (stx.find? isProofBody).isSome
  let adjust := if cap then some (maxHeartbeats.set · (capped budget limit)) else none
  -- Linters would take the marks for tactics.
  let marked := if doc.timed && !lint then withProofsTimed stx else stx
  let (state, heartbeats) ← elaborate doc.input before (if cap then capLimits budget marked else marked) lint adjust
  finish state heartbeats {}

/-- Elaborates the remaining commands, or those up to the first one that is `fatal`. -/
partial def Document.finish (doc : Document) (budget : Nat) (fatal : Snapshot → Bool := fun _ => false) : IO Document :=
  if doc.isComplete || doc.commands.back?.any fatal then
    pure doc
  else do
    (← doc.step budget).finish budget fatal

def Document.textOf (doc : Document) (command : Snapshot) : String :=
  String.fromUTF8! (doc.bytes.extract command.start command.stop)

def Document.upcoming? (doc : Document) : Option Upcoming :=
  if doc.isComplete then none else
    let (stx, parser, _) := parseAt doc.input doc.cursor
    let body := (stx.find? isProofBody).filter (·.getTailPos? == stx.getTailPos?)
    some { start := doc.cursor.parser.pos.byteIdx, stop := parser.pos.byteIdx, body := (body.bind (·.getPos?)).map (·.byteIdx) }

/-- The document as it was after so many commands. -/
def Document.take (doc : Document) (count : Nat) : Document :=
  { doc with commands := doc.commands.extract 0 count, firstKept := doc.firstKept.filter (· < count) }

def Document.hasWord (doc : Document) (word : String) : Bool := holds (String.fromUTF8! doc.bytes) word

/-- The edited text, with the commands that the edit cannot have touched already in place. -/
def Document.splice (doc : Document) (start stop : Nat) (text : String) : Document :=
  let bytes := doc.bytes.extract 0 start ++ text.toUTF8 ++ doc.bytes.extract stop doc.bytes.size
  let input := Parser.mkInputContext (String.fromUTF8! bytes) doc.input.fileName (normalizeLineEndings := false)
  let kept := doc.commands.takeWhile fun c => c.stop ≤ start && !Parser.isTerminalCommand c.stx
  -- The edit may turn what follows the last kept command into more of that command.
  let intact := kept.back?.all fun last =>
    let (stx, parser, log) := parseAt input last.before
    parser.pos == last.after.parser.pos && !log.hasErrors && stx == last.stx
  { doc.take (if intact then kept.size else kept.size - 1) with bytes, input }

end LeanPolish
