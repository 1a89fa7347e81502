import LeanPolish.Loaded

/-!
Lean declares a matcher once, and later proofs use it. So an edit of a private proof can decide which matchers a
later public theorem declares, though nothing of the private one can be seen from outside.
-/

namespace LeanPolish
open Lean

/-- The file's matchers that a command declares or uses. -/
private def Snapshot.matchers (command : Snapshot) : Array ConstantInfo :=
  let env := command.after.state.env
  let names := command.constants.flatMap fun info => (constantsInValue info).push info.name
  (names.filter (Meta.isMatcherCore env)).filterMap (localConstant? env)

private def Snapshot.privateMatchers (command : Snapshot) : Array Expr :=
  (command.matchers.filter (isPrivateName ·.name)).map (·.type)

def Snapshot.declaresMatcher (command : Snapshot) : Bool :=
  command.constants.any (Meta.isMatcherCore command.after.state.env ·.name)

/-- Whether a matcher that the private command at `index` gains or loses is next needed by a public one. -/
def Loaded.lendsOtherwise (base : Loaded) (index : Nat) (old new : Snapshot) : Bool :=
  let isPrivate (command : Nat) := (base.entriesOf command).all (·.declared.isPrivate)
  let nextUser (type : Expr) := (List.range base.doc.commands.size).find? fun later =>
    index < later && base.doc.commands[later]?.any (·.matchers.any (·.type == type))
  isPrivate index &&
    let (before, after) := (old.privateMatchers, new.privateMatchers)
    let changed := before.filter (!after.contains ·) ++ after.filter (!before.contains ·)
    changed.any fun type => (nextUser type).any (!isPrivate ·)

end LeanPolish
