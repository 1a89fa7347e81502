import LeanPolish.Compat

/-! The axioms that a declaration rests on. -/

namespace LeanPolish
open Lean

/-- The imports of this process, which never change. -/
structure Library where
  env : Environment
  withProofs : IO.Ref (Option Environment)
  /-- Imported constants that are known to rest on the standard axioms alone. -/
  clean : IO.Ref NameSet

def Library.new (env : Environment) : IO Library :=
  return { env, withProofs := ← IO.mkRef none, clean := ← IO.mkRef {} }

private def isStandard (name : Name) : Bool := [``propext, ``Classical.choice, ``Quot.sound].contains name

private def Library.axioms (library : Library) (name : Name) : IO (Array Name) := do
  let clean ← library.clean.get
  if clean.contains name then return #[]
  let withProofs : IO Environment := do
    let env ← (← library.withProofs.get).getDM (Compat.importWithProofs library.env)
    library.withProofs.set env
    return env
  let (axioms, visited) ← Compat.collectAxioms library.env withProofs name clean
  let axioms := axioms.filter (!isStandard ·)
  if axioms.isEmpty then library.clean.set visited
  return axioms

/-- The constant that the file itself declares under this name, as the kernel has it. -/
def localConstant? (env : Environment) (name : Name) : Option ConstantInfo := env.constants.map₂.find? name

/-- The constants of `env` that `earlier` lacks. -/
def constantsSince (earlier env : Environment) : Array ConstantInfo :=
  env.constants.map₂.foldl (init := #[]) fun found name info =>
    if (localConstant? earlier name).isSome then found else found.push info

def constantsInValue (info : ConstantInfo) : Array Name :=
  ((info.value? (allowOpaque := true)).map (·.getUsedConstants)).getD #[]

private def withConstructors (env : Environment) (name : Name) : List Name :=
  if let some (.inductInfo type) := localConstant? env name then name :: type.ctors else [name]

/-- Axioms of the file's own constants. An entry is valid for one environment and its extensions. -/
abbrev AxiomMemo := Std.HashMap Name (Array Name)

partial def axiomsOf (library : Library) (env : Environment) (name : Name) : StateT AxiomMemo IO (Array Name) := do
  let some info := localConstant? env name | library.axioms name
  if let some known := (← get)[name]? then return known
  -- Inductive types and their constructors refer to each other. A constructor stands for the whole cycle.
  if let .ctorInfo constructor := info then return ← axiomsOf library env constructor.induct
  modify (·.insert name #[])
  let terms : List Expr := match info with
    | .inductInfo type => ((type.all.flatMap (withConstructors env)).filterMap (localConstant? env)).map ConstantInfo.type
    | _ => info.type :: (info.value? (allowOpaque := true)).toList
  let mut found := if (Compat.nativeClaim? info).isSome then #[`Lean.ofReduceBool] else if info matches .axiomInfo _ && !isStandard name then #[name] else #[]
  for term in terms do
    for used in term.getUsedConstants do
      found := found ++ (← axiomsOf library env used).filter (!found.contains ·)
  modify (·.insert name found)
  return found

end LeanPolish
