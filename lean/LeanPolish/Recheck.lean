import LeanPolish.Declarations

/-! A second pass through the kernel, which no option set by the text can switch off. -/

namespace LeanPolish
open Lean

private def usesCompiler (proof : TheoremVal) : Bool :=
  proof.value.getUsedConstants.any fun name => name == `Lean.ofReduceBool || name == `Lean.ofReduceNat

private def replaySince (earlier env : Environment) : IO Unit := do
  let mut constants : Std.HashMap Name ConstantInfo := {}
  for info in constantsSince earlier env do
    if let some claim := Compat.nativeClaim? info then
      unless ← runIn env (Compat.wouldAssert claim) do throw (.userError s!"the axiom {info.name} is not one that native evaluation gives")
    -- The kernel makes a nested type's `rec_1` again, and some versions of `replay` then cannot find it.
    if (info matches .recInfo _) && !(info.name matches .str _ "rec") then continue
    let mut info := info
    if let .thmInfo proof := info then
      -- `native_decide` needs compiled code that only `env` has, so such a proof is checked there.
      if usesCompiler proof then
        let copy := { proof with name := .num proof.name 0 }
        discard <| env.replay {(copy.name, .thmInfo copy)}
        info := .axiomInfo { proof with isUnsafe := false }
    constants := constants.insert info.name info
  discard <| earlier.replay constants

/-- The kernel's objection, if any, to what the commands from index `first` on declared. -/
def Document.recheck (doc : Document) (first : Nat) : IO (Array Problem) := do
  let cursor := doc.cursor first
  try
    replaySince cursor.state.env doc.cursor.state.env
    for command in doc.commands.extract first doc.commands.size do
      for (env, _) in command.examples do
        replaySince command.before.state.env env
    return #[]
  catch error =>
    return #[{ offset := cursor.parser.pos.byteIdx, message := toString error }]

end LeanPolish
