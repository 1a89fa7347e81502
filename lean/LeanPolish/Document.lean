import LeanPolish.Protocol
import LeanPolish.Compat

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
  /-- Whether the command can see more of earlier theorems than their statements. -/
  inspects : Bool

structure Document where
  bytes : ByteArray
  input : Parser.InputContext
  first : Cursor
  commands : Array Snapshot

def Snapshot.start (s : Snapshot) : Nat := s.before.parser.pos.byteIdx

def Snapshot.stop (s : Snapshot) : Nat := s.after.parser.pos.byteIdx

/-- The point after the first `count` commands. -/
def Document.cursor (doc : Document) (count := doc.commands.size) : Cursor :=
  if count == 0 then doc.first else (doc.commands[count - 1]?.map (·.after)).getD doc.first

def Document.isComplete (doc : Document) : Bool :=
  doc.commands.back?.any (Parser.isTerminalCommand ·.stx)

def problemsIn (input : Parser.InputContext) (messages : List Message) : IO (Array Problem) :=
  (messages.filter (·.severity matches .error)).toArray.mapM fun message =>
    return { offset := (input.fileMap.ofPosition message.pos).byteIdx, message := ← message.data.toString }

/-- Runs a command-level action. What it prints is dropped, since standard output carries the replies. -/
def runAt (input : Parser.InputContext) (cursor : Cursor) (action : Command.CommandElabM Unit) : IO Command.State := do
  let state : Frontend.State := { commandState := cursor.state, parserState := cursor.parser, cmdPos := cursor.parser.pos }
  let (_, _, state) ← IO.FS.withIsolatedStreams <| ((Frontend.runCommandElabM action).run { inputCtx := input }).run state
  return state.commandState

def withScopeOptions (state : Command.State) (f : Options → Options) : Command.State :=
  { state with scopes := state.scopes.modifyHead fun scope => { scope with opts := f scope.opts } }

def isProofBody (stx : Syntax) : Bool :=
  [``Parser.Command.declValSimple, ``Parser.Command.declValEqns, ``Parser.Command.whereStructInst].contains stx.getKind

private def inspects : Syntax → Bool
  | .atom _ word =>
    ["#print", "#guard_msgs", "#guard", "#eval", "#eval!", "#reduce", "run_cmd", "run_meta", "run_elab", "run_tac",
      "by_elab", "assert_no_sorry"].contains word
  | .ident _ _ name _ => name == `warningAsError || (!name.isAtomic && name.isInternalDetail)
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

def parseAt (input : Parser.InputContext) (cursor : Cursor) : Syntax × Parser.ModuleParserState × MessageLog :=
  let scope := cursor.state.scopes.head!
  let context := { env := cursor.state.env, options := scope.opts, currNamespace := scope.currNamespace, openDecls := scope.openDecls }
  Parser.parseCommand input context cursor.parser {}

/-- Elaborates the next command. It does so on this thread, so that its heartbeats repeat. -/
def Document.step (doc : Document) (budget : Nat) : IO Document := do
  let before := doc.cursor
  let (stx, parser, parseLog) := parseAt doc.input before
  let options := before.state.scopes.head!.opts
  let cap := budget > 0 && (stx.find? isProofBody).isSome
  let state := withScopeOptions { before.state with messages := {}, snapshotTasks := #[], infoState := { enabled := true } } fun o =>
    let o := Elab.async.set o false
    if cap then maxHeartbeats.set o (capped budget (maxHeartbeats.get o)) else o
  let inspects := (stx.find? inspects).isSome
  -- Linters only warn, so they can fail a file only where warnings are errors or are looked at.
  let linters ← Command.lintersRef.get
  unless inspects || warningAsError.get options do Command.lintersRef.set #[]
  let started ← IO.getNumHeartbeats
  let state ← try runAt doc.input { before with state } (Command.elabCommandTopLevel (if cap then capLimits budget stx else stx))
    finally Command.lintersRef.set linters
  let heartbeats := ((← IO.getNumHeartbeats) - started) / 1000
  let errors ← problemsIn doc.input (parseLog.toList ++ state.messages.toList ++ Compat.deferredMessages state)
  let state := if cap then withScopeOptions state (maxHeartbeats.set · (maxHeartbeats.get options)) else state
  return { doc with commands := doc.commands.push { stx, before, after := { parser, state }, heartbeats, errors, inspects } }

partial def Document.finish (doc : Document) (budget : Nat) (pastErrors := true) : IO Document :=
  if doc.isComplete || (!pastErrors && doc.commands.back?.any (!·.errors.isEmpty)) then
    pure doc
  else do
    (← doc.step budget).finish budget pastErrors

/-- The edited text, with the commands that the edit cannot have touched already in place. -/
def Document.splice (doc : Document) (start stop : Nat) (text : String) : Document :=
  let bytes := doc.bytes.extract 0 start ++ text.toUTF8 ++ doc.bytes.extract stop doc.bytes.size
  let input := Parser.mkInputContext (String.fromUTF8! bytes) doc.input.fileName (normalizeLineEndings := false)
  let kept := doc.commands.takeWhile fun c => c.stop ≤ start && !Parser.isTerminalCommand c.stx
  -- The edit may turn what follows the last kept command into more of that command.
  let intact := kept.back?.all fun last =>
    let (stx, parser, log) := parseAt input last.before
    parser.pos == last.after.parser.pos && !log.hasErrors && stx == last.stx
  { doc with bytes, input, commands := if intact then kept else kept.pop }

end LeanPolish
