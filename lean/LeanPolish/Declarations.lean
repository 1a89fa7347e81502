import LeanPolish.Document
import LeanPolish.Shape

/-! What a stretch of commands declared, read from the environment. -/

namespace LeanPolish
open Lean Elab

structure Entry where
  declared : Declared
  /-- The index of the command that declared it. -/
  command : Nat
  /-- Whether it is a proof, which later commands know by its statement. -/
  isProof : Bool
  /-- Whether `dsimp` may use it, which Lean decides from the proof. -/
  isRfl : Bool

/-- The constants of `env` that `earlier` lacks. -/
def constantsSince (earlier env : Environment) : Array ConstantInfo :=
  env.constants.map₂.foldl (init := #[]) fun found name info =>
    if (localConstant? earlier name).isSome then found else found.push info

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

def Snapshot.examples (s : Snapshot) : List (Environment × ConstantInfo) :=
  if (s.stx.find? (·.isOfKind ``Parser.Command.example)).isNone then []
  else s.after.state.infoState.trees.toList.flatMap (examplesIn s.before.state.env)

private def describe (library : Library) (env : Environment) (command : Nat) (info : ConstantInfo) : StateT AxiomMemo IO Entry := do
  let axioms := ((← axiomsOf library env info.name).map toString).qsort (· < ·)
  let read : MetaM Entry := do
    let name := toString (privateToUserName? info.name |>.getD info.name).eraseMacroScopes
    let isRfl ← pure (info matches .thmInfo _) <&&> Meta.isRflTheorem info.name
    return { declared := { name, shape := ← shapeOf info, axioms }, command, isProof := ← Meta.isProp info.type, isRfl }
  runIn env read

/-- The declarations written in the commands from index `first` on, in order. -/
def Document.entries (doc : Document) (library : Library) (first : Nat) : IO (Array Entry) := do
  let env := doc.cursor.state.env
  let commandOf (name : Name) : Nat := Id.run do
    let mut (low, high) := (first, doc.commands.size - 1)
    while low < high do
      let middle := (low + high) / 2
      if (localConstant? (doc.cursor (middle + 1)).state.env name).isSome then high := middle else low := middle + 1
    return low
  let written := (constantsSince (doc.cursor first).state.env env).filter (isWritten env ·.name)
  let mut (entries, _) ← (written.mapM fun info => describe library env (commandOf info.name) info).run {}
  for command in [first:doc.commands.size] do
    for (env, info) in (doc.commands[command]?.map (·.examples)).getD [] do
      entries := entries.push (← (describe library env command info).run' {})
  return entries.qsort fun a b => a.command < b.command || (a.command == b.command && a.declared.name < b.declared.name)

end LeanPolish
