import LeanPolish.Session
import LeanPolish.Parts.Opened
import LeanPolish.Parts.Roles
import LeanPolish.Parts.TermSorts

/-! Looking constants up by the words of their names, and following deprecations. -/

namespace LeanPolish
open Lean

def successorOf (env : Environment) (name : Name) : KnownName :=
  { name := toString name, successor := (Linter.getDeprecatedNewName env name).map toString }

private def fits (request : NamesRequest) (last : String) : Bool :=
  let size := request.words.size
  let parts := last.foldl (fun count c => if c == '_' then count + 1 else count) 1
  parts ≤ size + request.spare && size ≤ parts + request.spare &&
    let parts := last.toLower.splitOn "_"
    let shared := (request.words.filter fun word => parts.any (·.startsWith word)).size
    0 < shared && size ≤ shared + request.spare

/-- Lean's own implementation is half of any environment, and no proof cites it. -/
def namesWith (env : Environment) (request : NamesRequest) : Array KnownName :=
  env.constants.fold (init := #[]) fun found name _ =>
    match name with
    | .str _ last =>
      if name.getRoot != `Lean && fits request last && !name.isInternalDetail then found.push (successorOf env name) else found
    | _ => found

def Names.part : Part where
  requests := [
    ("names", reply fun r => return namesWith (← current).1.doc.cursor.state.env r),
    ("successors", reply fun (names : Array String) => do
      let env := (← current).1.doc.cursor.state.env
      return (names.map (successorOf env ·.toName)).filter (·.successor.isSome)),
    ("spellings", reply fun r => do (← current).1.doc.spellings r),
    ("roles", reply fun (r : RolesRequest) => do (← runAtIndex r.run).roles r.names),
    ("terms", reply fun (offset : Nat) => do (← current).1.doc.terms offset)]

end LeanPolish
