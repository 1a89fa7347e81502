import LeanPolish.Axioms
import LeanPolish.Terms

/-! Sends terms through the kernel, on top of imports that no text has touched. -/

namespace LeanPolish
open Lean

/-- The constants of one text, as the kernel took them. -/
structure Admitted where
  env : Environment
  constants : Array Annotated

/-- The declaration that gives a constant, and the terms in it. -/
private def declarationOf (given : Std.HashMap Name ConstantInfo) : ConstantInfo → Option (Declaration × List Expr)
  | .axiomInfo info => some (.axiomDecl info, [info.type])
  | .thmInfo info => some (.thmDecl info, [info.type, info.value])
  | .defnInfo info => some (.defnDecl info, [info.type, info.value])
  | .opaqueInfo info => some (.opaqueDecl info, [info.type, info.value])
  | .inductInfo info => do
    let types ← info.all.mapM fun name => do
      let .inductInfo type ← given[name]? | none
      let ctors ← type.ctors.mapM fun name => return ({ name, type := (← given[name]?).type } : Constructor)
      return ({ name, type := type.type, ctors } : InductiveType)
    return (.inductDecl info.levelParams info.numParams types false, types.flatMap fun type => type.type :: type.ctors.map (·.type))
  | _ => none

/-- Adds a constant after those that it uses. In a cycle one of them meets an unknown constant, and the kernel refuses it. -/
private partial def add (given : Std.HashMap Name ConstantInfo) (name : Name) : StateT NameSet CoreM Unit := do
  let some info := given[name]? | return
  if let .ctorInfo constructor := info then
    if given[constructor.induct]? matches some (.inductInfo _) then add given constructor.induct
    return
  if (← get).contains name then return
  let some (declaration, terms) := declarationOf given info | throwError "(kernel) {name} is malformed"
  modify fun started => (if let .inductInfo type := info then type.all else []).foldl (·.insert ·) (started.insert name)
  for term in terms do
    term.getUsedConstants.forM (add given)
  addDecl declaration

/-- A `module` sees fewer of its imports' lemmas than this process does, and may prove one of them again. -/
private def isImported (library : Library) (constant : Annotated) : Bool :=
  !constant.isWritten && (library.env.find? constant.info.name).any fun known =>
    (known matches .thmInfo _) && known.type == constant.info.type

def admit (library : Library) (terms : Terms) : IO Admitted := do
  let some constants := terms.read? | throw (.userError "(kernel) a declaration is malformed, or has metavariables")
  let constants := constants.filter (!isImported library ·)
  let given := constants.foldl (init := {}) fun (all : Std.HashMap Name ConstantInfo) c => all.insert c.info.name c.info
  let addAll : CoreM Environment := do
    (constants.forM (add given ·.info.name)).run' {}
    getEnv
  return { env := ← runIn library.env addAll, constants }

end LeanPolish
