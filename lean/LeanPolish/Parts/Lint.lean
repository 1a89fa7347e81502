import LeanPolish.Session

/-! Running chosen linters over saved commands, whether or not the file switches them off. -/

namespace LeanPolish
open Lean Elab

private partial def withoutOptions (stx : Syntax) : Syntax :=
  if stx.isOfKind ``Parser.Command.in then withoutOptions stx[2] else stx

/-- Runs those of the named linters that the imports have. -/
def Document.lint (doc : Document) (request : LintRequest) : IO Linted := do
  let registered ← Command.lintersRef.get
  let linters := request.linters.filterMap fun name =>
    (registered.find? fun linter => ((toString linter.name).splitOn name).length > 1).map (name, ·)
  let mut warnings := #[]
  for command in doc.commands do
    if (command.stx.find? (·.isOfKind ``Parser.Tactic.tacticSeq)).isNone then continue
    let input := command.origin.1
    let offset (position : Position) := command.now (input.fileMap.ofPosition position).byteIdx
    for (name, linter) in linters do
      let state := withScopeOptions { command.after.state with messages := {} } (Compat.enableLinter name)
      let state ← runAt input { command.before with state } (try linter.run (withoutOptions command.stx) catch _ => pure ())
      for message in state.messages.toList do
        let (start, stop) := (offset message.pos, offset (message.endPos.getD message.pos))
        warnings := warnings.push { linter := name, start, stop, message := ← message.data.toString : Warning }
  return { available := linters.map (·.1), warnings }

def Lint.part : Part where
  requests := [("lint", reply fun r => do (← current).1.doc.lint r)]

end LeanPolish
