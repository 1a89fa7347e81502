import LeanPolish.Document

/-! How short the names in a command could be written if some namespaces were open. -/

namespace LeanPolish
open Lean Elab Command

private def meaningsOf (name : Name) : CommandElabM (List (Name × List String)) :=
  List.eraseDups <$> resolveGlobalName name

/-- The name without its first components, the shortest first. -/
private def endingsOf (name : Name) : List Name :=
  let parts := name.components
  (List.range parts.length).reverse.map fun dropped => (parts.drop dropped).foldl (· ++ ·) .anonymous

private def spellingsFor (request : OpenedRequest) : CommandElabM (Array String) := do
  let names := request.names.map (·.toName)
  let meant ← names.mapM meaningsOf
  for space in request.spaces do
    elabCommand (← `(open $(mkIdent space.toName):ident))
  if (← get).messages.hasErrors then return #[]
  (request.names.zip (names.zip meant)).mapM fun (written, name, meanings) => do
    if meanings.isEmpty then return written
    let free := (endingsOf name).filter fun ending => ending == name || !request.taken.contains (toString ending.getRoot)
    let same ← free.findM? fun ending => return (← meaningsOf ending) == meanings
    return same.elim "" fun ending => if ending == name then written else toString ending

def Document.spellings (doc : Document) (request : OpenedRequest) : IO (Array String) := do
  let some command := doc.commands.find? (request.offset < ·.stop) | return #[]
  let found ← IO.mkRef #[]
  let before := { command.before with state.messages := {} }
  discard <| runAt doc.input before do found.set (← spellingsFor request)
  found.get

end LeanPolish
