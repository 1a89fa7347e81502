import LeanPolish.Document
import LeanPolish.Visible

/-! What a stretch of commands declared, read from the environment. -/

namespace LeanPolish
open Lean Elab

structure Entry where
  declared : Declared
  /-- The index of the command that declared it. -/
  command : Nat

private def exampleIn? (earlier env : Environment) : Option ConstantInfo :=
  (constantsSince earlier env).find? fun info => info.name matches .str _ "_example"

/-- Lean drops an `example` from the environment, but its info tree keeps the environment that held it. -/
private partial def examplesIn (earlier : Environment) : InfoTree → List (Environment × ConstantInfo)
  | .context context tree =>
    match context with
    | .commandCtx { env, .. } =>
      match exampleIn? earlier env with
      | some info => [(env, info)]
      | none => examplesIn earlier tree
    | _ => examplesIn earlier tree
  | .node (.ofTacticInfo _) _ | .hole _ => []
  | .node _ children => children.toList.flatMap (examplesIn earlier)

def Snapshot.constants (s : Snapshot) : Array ConstantInfo := constantsSince s.before.state.env s.after.state.env

def Snapshot.examples (s : Snapshot) : List (Environment × ConstantInfo) :=
  if (s.stx.find? (·.isOfKind ``Parser.Command.example)).isNone then []
  else s.after.state.infoState.trees.toList.flatMap (examplesIn s.before.state.env)

/-- A macro can declare a twin of a name, which differs only in its macro scopes. -/
private def userName (name : Name) : String :=
  toString (privateToUserName? name |>.getD name).eraseMacroScopes ++ if name.hasMacroScopes then "✝" else ""

private def sorted (names : Array String) : Array String := names.qsort (· < ·)

/-- `born` are the constants that came with it. -/
private def describe (library : Library) (doc : Document) (env : Environment) (command : Nat) (born : Array ConstantInfo)
    (info : ConstantInfo) : StateT AxiomMemo IO Entry := do
  let axioms ← axiomsOf library env info.name
  let sorries ← if axioms.contains ``sorryAx then sorriesBelow library env info.name else pure #[]
  runIn env do
    let (visible, unfolds) ← visibleOf info born
    let declared : Declared := {
      name := userName info.name
      shape := ← shapeOf info
      axioms := sorted (axioms.map toString)
      sorries := sorted (sorries.map userName)
      visible
      unfolds := sorted (unfolds.map userName)
      command := (doc.cursor command).parser.pos.byteIdx
      isProof := ← Meta.isProp info.type
      isPrivate := isPrivateName info.name
    }
    return { declared, command }

/-- The declarations written in the commands from index `first` on, in order. -/
def Document.entries (doc : Document) (library : Library) (first : Nat) : IO (Array Entry) := do
  let env := doc.cursor.state.env
  let commandOf (name : Name) : Nat := Id.run do
    let mut (low, high) := (first, doc.commands.size - 1)
    while low < high do
      let middle := (low + high) / 2
      if (localConstant? (doc.cursor (middle + 1)).state.env name).isSome then high := middle else low := middle + 1
    return low
  let (written, auxiliary) := (constantsSince (doc.cursor first).state.env env).partition (isWritten env ·.name)
  let born := auxiliary.groupByKey (commandOf ·.name)
  let describeWritten (info : ConstantInfo) :=
    let command := commandOf info.name
    describe library doc env command (born.getD command #[]) info
  let mut (entries, _) ← (written.mapM describeWritten).run {}
  for command in [first:doc.commands.size] do
    for (env, info) in (doc.commands[command]?.map (·.examples)).getD [] do
      entries := entries.push (← (describe library doc env command #[] info).run' {})
  return entries.qsort fun a b => a.command < b.command || (a.command == b.command && a.declared.name < b.declared.name)

end LeanPolish
