import LeanPolish.Protocol

/-!
Constants as plain numbers and strings, so that they can pass from the process that elaborated a stranger's text to one
that never ran it. Nothing that is read here is trusted: the kernel checks all of it.
-/

namespace LeanPolish
open Lean

structure Writer where
  strings : Array String := #[]
  names : Array (Array Nat) := #[]
  levels : Array (Array Nat) := #[]
  exprs : Array (Array Nat) := #[]
  nameIds : Std.HashMap Name Nat := {}
  levelIds : Std.HashMap Level Nat := {}
  exprIds : Std.HashMap ExprStructEq Nat := {}

abbrev WriteM := StateRefT Writer IO

private def writeString (text : String) : WriteM Nat :=
  modifyGet fun w => (w.strings.size, { w with strings := w.strings.push text })

private def writeName (name : Name) : WriteM Nat := do
  if let some id := (← get).nameIds[name]? then return id
  let node ← match name with
    | .anonymous => pure #[0]
    | .str parent part => pure #[1, ← writeName parent, ← writeString part]
    | .num parent part => pure #[2, ← writeName parent, part]
  modifyGet fun w => (w.names.size, { w with nameIds := w.nameIds.insert name w.names.size, names := w.names.push node })

private def writeLevel (level : Level) : WriteM Nat := do
  if let some id := (← get).levelIds[level]? then return id
  let node ← match level with
    | .zero => pure #[0]
    | .succ u => pure #[1, ← writeLevel u]
    | .max u v => pure #[2, ← writeLevel u, ← writeLevel v]
    | .imax u v => pure #[3, ← writeLevel u, ← writeLevel v]
    | .param name => pure #[4, ← writeName name]
    | .mvar _ => pure #[5]
  modifyGet fun w => (w.levels.size, { w with levelIds := w.levelIds.insert level w.levels.size, levels := w.levels.push node })

private def binderKinds : Array BinderInfo := #[.default, .implicit, .strictImplicit, .instImplicit]

private def binderNumber (kind : BinderInfo) : Nat := (binderKinds.findIdx? (· == kind)).getD 0

/-- The names of bound variables mean nothing to the kernel, and are left out. -/
private partial def writeExpr (e : Expr) : WriteM Nat := do
  if let .mdata _ inner := e then return ← writeExpr inner
  if let some id := (← get).exprIds[ExprStructEq.mk e]? then return id
  let node ← match e with
    | .app f a => pure #[0, ← writeExpr f, ← writeExpr a]
    | .const name levels => pure (#[1, ← writeName name] ++ (← levels.toArray.mapM writeLevel))
    | .bvar index => pure #[2, index]
    | .sort level => pure #[3, ← writeLevel level]
    | .lam _ type body kind => pure #[4, ← writeExpr type, ← writeExpr body, binderNumber kind]
    | .forallE _ type body kind => pure #[5, ← writeExpr type, ← writeExpr body, binderNumber kind]
    | .letE _ type value body _ => pure #[6, ← writeExpr type, ← writeExpr value, ← writeExpr body]
    | .proj type index inner => pure #[7, ← writeName type, index, ← writeExpr inner]
    | .lit (.natVal n) => pure #[8, ← writeString (toString n)]
    | .lit (.strVal text) => pure #[9, ← writeString text]
    | _ => pure #[10]
  modifyGet fun w => (w.exprs.size, { w with exprIds := w.exprIds.insert ⟨e⟩ w.exprs.size, exprs := w.exprs.push node })

private def hintNumbers : ReducibilityHints → Array Nat
  | .opaque => #[] | .abbrev => #[0] | .regular height => #[1, height.toNat]

/-- A constant, with what the kernel does not know of it. -/
structure Annotated where
  info : ConstantInfo
  isWritten : Bool
  /-- The shape of a `partial` definition's code. -/
  code : String := ""

/-- The kernel makes recursors itself, and takes no unsafe constant. -/
private def writeConstant (constant : Annotated) : WriteM (Option Stored) := do
  let info := constant.info
  if info.isUnsafe || info.isPartial then return none
  let store (kind : String) (numbers : Array Nat := #[]) (related : List Name := []) : WriteM (Option Stored) := do
    return some {
      kind, numbers, isWritten := constant.isWritten, code := constant.code
      name := ← writeName info.name
      levels := ← info.levelParams.toArray.mapM writeName
      terms := ← (info.type :: (info.value? (allowOpaque := true)).toList).toArray.mapM writeExpr
      related := ← related.toArray.mapM writeName }
  match info with
  | .axiomInfo _ => store "axiom"
  | .thmInfo _ => store "theorem"
  | .opaqueInfo _ => store "opaque"
  | .defnInfo definition => store "definition" (hintNumbers definition.hints)
  | .inductInfo type => store "inductive" #[type.numParams, type.all.length] (type.all ++ type.ctors)
  | .ctorInfo c => store "constructor" #[] [c.induct]
  | _ => return none

def Terms.of (constants : Array Annotated) : IO Terms := do
  let (constants, w) ← (constants.filterMapM writeConstant).run {}
  return { strings := w.strings, names := w.names, levels := w.levels, exprs := w.exprs, constants }

/-- Each node may cite the ones before it. -/
private def readTable (nodes : Array (Array Nat)) (read : Array α → Array Nat → Option α) : Option (Array α) :=
  nodes.foldlM (init := #[]) fun earlier node => earlier.push <$> read earlier node

private def readName (strings : Array String) (names : Array Name) : Array Nat → Option Name
  | #[0] => pure .anonymous
  | #[1, parent, part] => return .str (← names[parent]?) (← strings[part]?)
  | #[2, parent, part] => return .num (← names[parent]?) part
  | _ => none

private def readLevel (names : Array Name) (levels : Array Level) : Array Nat → Option Level
  | #[0] => pure .zero
  | #[1, u] => return .succ (← levels[u]?)
  | #[2, u, v] => return .max (← levels[u]?) (← levels[v]?)
  | #[3, u, v] => return .imax (← levels[u]?) (← levels[v]?)
  | #[4, name] => return .param (← names[name]?)
  | _ => none

private def readExpr (strings : Array String) (names : Array Name) (levels : Array Level) (exprs : Array Expr)
    (node : Array Nat) : Option Expr :=
  match node.toList with
  | [0, f, a] => return .app (← exprs[f]?) (← exprs[a]?)
  | 1 :: name :: arguments => return .const (← names[name]?) (← arguments.mapM (levels[·]?))
  | [2, index] => if index < 1000000 then pure (.bvar index) else none
  | [3, level] => return .sort (← levels[level]?)
  | [4, type, body, kind] => return .lam `x (← exprs[type]?) (← exprs[body]?) (← binderKinds[kind]?)
  | [5, type, body, kind] => return .forallE `x (← exprs[type]?) (← exprs[body]?) (← binderKinds[kind]?)
  | [6, type, value, body] => return .letE `x (← exprs[type]?) (← exprs[value]?) (← exprs[body]?) false
  | [7, type, index, inner] => if index < 1000000 then return .proj (← names[type]?) index (← exprs[inner]?) else none
  | [8, digits] => return .lit (.natVal (← (← strings[digits]?).toNat?))
  | [9, text] => return .lit (.strVal (← strings[text]?))
  | _ => none

private def readHints : List Nat → ReducibilityHints
  | [] => .opaque | [_, height] => .regular height.toUInt32 | _ => .abbrev

private def readConstant (names : Array Name) (exprs : Array Expr) (stored : Stored) : Option ConstantInfo := do
  let type :: values ← stored.terms.toList.mapM (exprs[·]?) | none
  let base : ConstantVal := { name := ← names[stored.name]?, levelParams := ← stored.levels.toList.mapM (names[·]?), type }
  let related ← stored.related.toList.mapM (names[·]?)
  match stored.kind, values, stored.numbers.toList with
  | "axiom", _, _ => pure (.axiomInfo { base with isUnsafe := false })
  | "theorem", [value], _ => pure (.thmInfo { base with value })
  | "opaque", [value], _ => pure (.opaqueInfo { base with value, isUnsafe := false })
  | "definition", [value], hints => pure (.defnInfo { base with value, hints := readHints hints, safety := .safe })
  | "inductive", _, [numParams, count] =>
    pure (.inductInfo { (default : InductiveVal) with toConstantVal := base, numParams, all := related.take count, ctors := related.drop count })
  | "constructor", _, _ => pure (.ctorInfo { (default : ConstructorVal) with toConstantVal := base, induct := ← related.head? })
  | _, _, _ => none

/-- Nothing, if the terms are malformed or have holes in them. -/
def Terms.read? (terms : Terms) : Option (Array Annotated) := do
  let names ← readTable terms.names (readName terms.strings)
  let levels ← readTable terms.levels (readLevel names)
  let exprs ← readTable terms.exprs (readExpr terms.strings names levels)
  terms.constants.mapM fun stored =>
    return { info := ← readConstant names exprs stored, isWritten := stored.isWritten, code := stored.code }

end LeanPolish
