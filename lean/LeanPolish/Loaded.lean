import LeanPolish.Recheck

/-! A document that was elaborated to its end, which edited texts are compared with. -/

namespace LeanPolish
open Lean

/-- How the texts of a document are checked. -/
structure Policy where
  /-- Send every declaration through the kernel again. -/
  recheck : Bool
  /-- Put up with the errors that the document has. -/
  tolerant : Bool

/-- A document that was elaborated to its end. -/
structure Loaded where
  doc : Document
  entries : Array Entry
  policy : Policy
  /-- The file's constants that its definitions rest on. Evaluation may look inside these proofs. -/
  computed : Thunk NameSet

private partial def reach (env : Environment) (found : NameSet) (name : Name) : NameSet :=
  match localConstant? env name with
  | some info =>
    if found.contains name then found
    else (constantsInValue info).foldl (reach env) (found.insert name)
  | none => found

def Loaded.new (doc : Document) (entries : Array Entry) (policy : Policy) : Loaded :=
  let env := doc.cursor.state.env
  let computed := Thunk.mk fun _ => (constantsSince doc.first.state.env env).foldl (init := {}) fun found info =>
    if info matches .defnInfo _ then reach env found info.name else found
  { doc, entries, policy, computed }

def Loaded.entriesOf (base : Loaded) (command : Nat) : Array Entry := base.entries.filter (·.command == command)

/-- If the policy asks for it, the kernel's objections to the commands from `first` on. -/
def Document.objections (doc : Document) (policy : Policy) (first : Nat) : IO (Array Problem) :=
  let isSound := policy.tolerant || doc.commands.all (·.errors.isEmpty) (start := first)
  if policy.recheck && isSound then doc.recheck first else pure #[]

/-- Tells of the commands from `first` on. -/
def Document.report (doc : Document) (first : Nat) (objections : Array Problem) (before after : Array Entry) : Checked :=
  let commands := doc.commands.extract first doc.commands.size
  {
    errors := commands.flatMap (·.errors) ++ objections
    before := before.map (·.declared)
    after := after.map (·.declared)
    commands := commands.map fun c => { start := c.start, stop := c.stop, heartbeats := c.heartbeats }
  }

end LeanPolish
