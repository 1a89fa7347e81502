import LeanPolish.Feedback
import LeanPolish.Recheck
import LeanPolish.Terms

/-! All that a text declares, as terms for another process to judge. -/

namespace LeanPolish
open Lean

/-- Lean forgets an example and what came with it, and gives the next one the same names. -/
private def exampleConstants (index : Nat) (earlier env : Environment) (main : ConstantInfo) : Array Annotated :=
  let born := (constantsSince earlier env).filter fun info => info.hasValue (allowOpaque := true) || (info matches .axiomInfo _)
  let rename (name : Name) : Name := if name == main.name then .num `_example index else Name.num `_beside index ++ name
  let renamed (e : Expr) := e.replace fun
    | .const name levels => if born.any (·.name == name) then some (.const (rename name) levels) else none
    | _ => none
  born.map fun info =>
    let base : ConstantVal := { name := rename info.name, levelParams := info.levelParams, type := renamed info.type }
    let copy : ConstantInfo := match info, (info.value? (allowOpaque := true)).map renamed with
      | .thmInfo _, some value => .thmInfo { base with value }
      | _, some value => .defnInfo { base with value, hints := .abbrev, safety := if info.isUnsafe then .unsafe else .safe }
      | _, none => .axiomInfo { base with isUnsafe := false }
    { info := copy, isWritten := info.name == main.name }

private def isNativeStep (e : Expr) : Bool := e.isAppOfArity `Lean.ofReduceBool 3 && !e.hasLooseBVars && e.appFn!.appFn!.appArg!.isConst

/-- The judge has no compiled code, so a step by `ofReduceBool` becomes the axiom that newer versions of Lean would add. -/
private partial def withNativeClaims (constant : Annotated) (count := 0) : Array Annotated := Id.run do
  let .thmInfo proof := constant.info | return #[constant]
  let some step := proof.value.find? isNativeStep | return #[constant]
  let name := Name.num (proof.name ++ `_native) count
  let type := mkAppN (.const ``Eq [1]) (#[.const ``Bool []] ++ step.getAppArgs.pop)
  let value := proof.value.replace fun e => if e == step then some (.const name []) else none
  let claim : Annotated := { info := .axiomInfo { name, levelParams := [], type, isUnsafe := false }, isWritten := false }
  return (withNativeClaims { constant with info := .thmInfo { proof with value } } (count + 1)).push claim

private def annotate (env : Environment) (info : ConstantInfo) : IO Annotated := do
  let code ← if info matches .opaqueInfo _ then runIn env (shapeOf info) else pure ""
  return { info, isWritten := isWritten env info.name, code }

def Document.export (doc : Document) : IO Elaborated := do
  let feedback ← doc.feedback
  unless feedback.errors.isEmpty do return feedback
  let env := doc.cursor.state.env
  let declared ← (constantsSince doc.first.state.env env).mapM (annotate env)
  let examples := doc.commands.flatMap fun command => command.examples.toArray.map (command.before.state.env, ·)
  let unnamed := (Array.range examples.size).zip examples |>.flatMap fun (index, earlier, env, info) => exampleConstants index earlier env info
  let constants := (declared ++ unnamed).flatMap withNativeClaims
  -- Only this process can evaluate a claim again.
  let errors ← if constants.any (Compat.nativeClaim? ·.info |>.isSome) then doc.recheck 0 else pure #[]
  return { feedback with errors, terms := ← Terms.of constants }

end LeanPolish
