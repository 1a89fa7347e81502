import LeanPolish.Axioms

/-! Whether a command brings code of its own, which Lean would run with the rights of this process. -/

namespace LeanPolish
open Lean

private def codeWords : List String := [
  "#eval", "#eval!", "#guard", "#html", "run_cmd", "run_meta", "run_elab", "run_tac", "run_conv", "by_elab", "eval%",
  "elab", "elab_rules", "macro", "macro_rules", "binder_predicate", "initialize", "builtin_initialize",
  "simproc", "dsimproc", "simproc_decl", "dsimproc_decl",
  -- These read or write files, or start a program.
  "include_str", "bv_check", "bv_decide?", "polyrith", "#leansearch", "#loogle", "#search", "#statesearch"]

/-- Any library can add an attribute that registers a function to be run, so it is the harmless ones that are named. -/
private def harmlessAttributes : List String := [
  "simp", "ext", "refl", "symm", "trans", "congr", "gcongr", "grind", "norm_cast", "push_cast", "bound", "instance",
  "reducible", "irreducible", "semireducible", "implicit_reducible", "inline", "expose", "match_pattern",
  "elab_as_elim", "simps", "aesop", "coe", "default_instance", "specialize", "deprecated", "class"]

private def firstWord (stx : Syntax) : String :=
  match stx.getHead? with
  | some (.ident _ _ name _) => name.toString
  | some head => head.getAtomVal
  | none => ""

/-- A tactic evaluates its options, and some of them take a function. -/
private partial def isPlainOption : Syntax → Bool
  | .node _ kind parts =>
    let last := kind.components.getLast?.elim "" toString
    (["null", "group", "num", "str", "scientific", "dotIdent", "optEllipsis"].contains last || last.startsWith "structInst")
      && parts.all isPlainOption
  | _ => true

private def isCode (isTheorem : Bool) : Syntax → Bool
  | .atom _ word => codeWords.contains word
  | .ident _ _ name _ => name == `sat.solver
  | stx@(.node _ kind parts) =>
    match kind with
    | ``Parser.Command.unsafe | ``Parser.Term.unsafe => true
    | ``Parser.Term.attrInstance => !isTheorem && !harmlessAttributes.contains (firstWord stx[1])
    | .str _ "valConfigItem" | .str _ "config" => !parts.all isPlainOption
    | _ => false
  | .missing => false

/-- Whether running a command would run code that it spells out. -/
def bringsCode (command : Syntax) : Bool :=
  let isTheorem := command[1].isOfKind ``Parser.Command.theorem || command.isOfKind `lemma
  (command.find? (isCode isTheorem)).isSome

/-- Whether a tactic could be told to run this definition, as `aesop` runs a rule and a default argument its syntax. -/
def isProgram (info : ConstantInfo) : MetaM Bool := do
  unless info matches .defnInfo _ | .opaqueInfo _ do return false
  Meta.withTransparency .all <| Meta.forallTelescopeReducing info.type fun arguments result => do
    let types ← arguments.mapM Meta.inferType
    let isSyntax := (← Meta.whnf result).isConstOf ``Syntax && arguments.isEmpty && !info.name.isInternalDetail
    return isSyntax || types.any (·.getUsedConstants.contains ``IO.RealWorld)

end LeanPolish
