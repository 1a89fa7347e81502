import Lean

/-!
Every message between the tool and the worker. Offsets are UTF-8 bytes of the text as Lean sees it,
with LF line ends. Heartbeats are in the unit of `maxHeartbeats`, and a budget of 0 is no budget.
-/

namespace LeanPolish
open Lean

/-- Makes a text the current document. -/
structure OpenRequest where
  file : String
  moduleName : String
  text : String
  options : Array (String × String)
  /-- Send every declaration through the kernel again, whatever options the text sets. -/
  recheck : Bool
  /-- Keep what each proof's tactics built, for the checks that follow. It needs `recheck`, and leaves no outline. -/
  record : Bool
  /--
  For a text that may be broken or hang. Only the header is read: `peek` and `step` then take the commands
  one at a time, and `conclude` reports. Later checks go past the errors that this text has.
  -/
  stepwise : Option Bool
  /-- If present, a command that brings code of its own is run only if it stands in this text. Any other is refused. -/
  trusted : Option String
  /-- Count the heartbeats of each step, for the outline. -/
  timed : Option Bool
  deriving FromJson

/-- The command that `step` would elaborate. -/
structure Upcoming where
  start : Nat
  stop : Nat
  /-- Where its value or proof starts, if that is how it ends. -/
  body : Option Nat
  deriving ToJson

/-- Checks the document with the bytes from `start` to `stop` replaced by `text`. -/
structure CheckRequest where
  start : Nat
  stop : Nat
  text : String
  heartbeats : Nat
  /-- Go on to the end of the file, also past an error or where the edit cannot matter. -/
  whole : Bool
  /-- Make the edited text the current document. -/
  adopt : Bool
  deriving FromJson

structure Problem where
  offset : Nat
  stop : Option Nat := none
  message : String
  /-- The start of the command that has the error. A parse error may itself lie past that command's end. -/
  command : Option Nat := none
  deriving ToJson

structure Declared where
  name : String
  /-- A canonical spelling of the type and, for a definition, the value. -/
  shape : String
  /-- The axioms it depends on, apart from the three standard ones. -/
  axioms : Array String
  /-- The declarations with a `sorry` of their own that it rests on, itself included. -/
  sorries : Array String
  /-- What else a file that imports it can observe, each as `aspect: detail`. -/
  visible : Array String
  /-- The declarations, itself included, that hold a proof which evaluating it may unfold. -/
  unfolds : Array String
  /-- The start of the command that declared it. -/
  command : Nat
  /-- Whether it is a proof, which later commands know by its statement. -/
  isProof : Bool
  isPrivate : Bool
  deriving ToJson, BEq

structure CommandCost where
  start : Nat
  stop : Nat
  heartbeats : Nat
  deriving ToJson

/-- What became of the commands that were elaborated. `before` is what they replace. -/
structure Checked where
  errors : Array Problem
  before : Array Declared := #[]
  after : Array Declared := #[]
  commands : Array CommandCost := #[]
  deriving ToJson

/-- A constant of `Terms`. Its names and terms are indices into the tables there. -/
structure Stored where
  kind : String
  name : Nat
  levels : Array Nat
  /-- The type, and the value if it has one. -/
  terms : Array Nat
  numbers : Array Nat
  related : Array Nat
  isWritten : Bool
  code : String
  deriving ToJson, FromJson

/-- All that a text declares. Each node is a number for its kind, and then its parts. -/
structure Terms where
  strings : Array String
  names : Array (Array Nat)
  levels : Array (Array Nat)
  exprs : Array (Array Nat)
  constants : Array Stored
  deriving ToJson, FromJson

/-- What `elaborate` makes of an `OpenRequest`. The terms have not been through the kernel. -/
structure Elaborated where
  errors : Array Problem
  parses : Bool := true
  terms : Option Terms := none
  warnings : Array Problem := #[]
  notes : Array Problem := #[]
  /-- Each `sorry` in the text, with its goal as the message. -/
  sorries : Array Problem := #[]
  /-- The first word of the tactic in which the first error lies. -/
  tactic : Option String := none
  heartbeats : Nat := 0
  deriving ToJson

/-- Asks the kernel for an answer's terms, and holds them against a problem's. -/
structure CompareRequest where
  /-- The imports of both. -/
  header : String
  problem : Option Terms
  answer : Terms
  /-- The problem is a text before an edit. All its declarations are holes, and may rest on what they rested on. -/
  isEdit : Bool
  deriving FromJson

/-- A constant's use of an axiom, apart from the three standard ones. -/
structure AxiomUse where
  user : String
  used : String
  deriving ToJson

structure Comparison where
  /-- Why the kernel refuses the terms. If it does, nothing else is filled in. -/
  objection : Option String := none
  /-- How many proofs and definitions the problem leaves open. -/
  holes : Nat := 0
  declarations : Nat := 0
  /-- A hole that the answer does not fill, or a constant that a hole reaches and that the answer has otherwise. -/
  difference : Option String := none
  isDisproof : Bool := false
  uses : Array AxiomUse := #[]
  /-- The axioms that the problem itself assumes. -/
  granted : Array String := #[]
  /-- The open definitions that the answer fills with something that is not plainly a value. -/
  doubtful : Array String := #[]
  deriving ToJson

/-- The error by which a request is refused for the code in it. -/
def refusal : String := "own code"

/-- The error for a request that none of this worker's parts answers. -/
def missingPart : String := "missing part"

/-- A syntax node. Nodes come in preorder, and the root of a command is its own parent. -/
structure Node where
  kind : String
  start : Nat
  stop : Nat
  parent : Nat
  deriving ToJson

/-- A local hypothesis or variable. -/
structure Local where
  id : Nat
  name : String
  deriving ToJson

/-- One execution of a tactic node. -/
structure RunSummary where
  node : Nat
  goalsBefore : Nat
  goalsAfter : Nat
  /-- How many locals its first goal has. -/
  hypotheses : Nat
  unchanged : Bool
  isProp : Bool
  /-- The locals in the part of the proof term that this run built. -/
  uses : Array Nat
  introduces : Array Local
  /-- Earlier hypotheses that state what the one hypothesis introduced here states. -/
  restates : Array Local
  /-- What its node took, over all its runs, if that is a step and was timed. -/
  heartbeats : Option Nat
  deriving ToJson

structure Outline where
  nodes : Array Node
  runs : Array RunSummary
  deriving ToJson

structure RunRequest where
  run : Nat
  deriving FromJson

structure GoalText where
  raw : String
  pretty : String
  state : String
  deriving ToJson

/-- Asks for some locals of a run's first goal and those that their types mention. With none, it asks for all. -/
structure BindersRequest where
  run : Nat
  locals : Option (Array Nat)
  deriving FromJson

structure Binder where
  id : Nat
  /-- Empty if the text cannot name it. -/
  name : String
  type : String
  isProof : Bool
  isInstance : Bool
  hasValue : Bool
  deriving ToJson

/-- Hashes of a proof state that do not depend on the ids of its variables. -/
structure GoalKey where
  target : Nat
  hypotheses : Array Nat
  deriving ToJson

/-- Runs `tactic` from the state before `run`, then `rest`. -/
structure TryRequest where
  run : Nat
  tactic : String
  /-- Stop, without running `rest`, if `tactic` leaves the goals that this run left. -/
  like : Option Nat
  rest : Option String
  heartbeats : Nat
  /-- Fill in `message`. Printing goals can cost more than the tactic did. Asking again for a recent failure's costs no new run. -/
  explain : Bool
  /-- Leave out the proofs nested in `tactic`, and fill in `effect`. Running without an error then counts as `closed`. -/
  sketch : Bool
  deriving FromJson, BEq

inductive Status where
  | closed | sameGoals | unsolved | error | parseError | timeout | usesSorry | leak | circular
  deriving ToJson, BEq

structure Outcome where
  status : Status
  message : String := ""
  /-- Information messages, which is where `simp?` and `exact?` put their suggestions. -/
  notes : Array String := #[]
  /-- The locals in what it built, unless it failed. -/
  uses : Array Nat := #[]
  /-- Whether the proof is an imported constant applied to arguments. -/
  citesLibrary : Bool := false
  /-- How many metavariables are assigned afterwards, which the authors' rows call `term_size`. -/
  assigned : Nat := 0
  /-- A hash of the goals that a sketch left, and of those that it handed to each nested proof. -/
  effect : Nat := 0
  heartbeats : Nat := 0
  deriving ToJson

/-- Asks for the constants whose last component has these lower-case words, in any order. -/
structure NamesRequest where
  words : Array String
  /-- How many of the words it may lack, and how many more it may have. -/
  spare : Nat
  deriving FromJson

structure KnownName where
  name : String
  /-- What to use instead, if it is deprecated. -/
  successor : Option String
  deriving ToJson

structure TermSort where
  start : Nat
  stop : Nat
  isProof : Bool
  deriving ToJson

/-- Asks what some names stand for in a run's first goal. -/
structure RolesRequest where
  run : Nat
  names : Array String
  deriving FromJson

inductive Role where
  /-- A local, or a projection of one. -/
  | hypothesis
  /-- What `simp` uses without being told. -/
  | simpLemma
  | definition | lemma | unknown
  deriving ToJson

/--
Asks for the shortest ending of each name that would mean the same, in the command at `offset` with `spaces` open.
The answer is empty for a name that would be ambiguous, and has no names if a space is unknown.
-/
structure OpenedRequest where
  offset : Nat
  spaces : Array String
  names : Array String
  /-- What a shorter name must not start with, since it may be a local. -/
  taken : Array String
  deriving FromJson

structure LintRequest where
  linters : Array String
  deriving FromJson

structure Warning where
  linter : String
  start : Nat
  stop : Nat
  message : String
  deriving ToJson

structure Linted where
  available : Array String
  warnings : Array Warning
  deriving ToJson

/-- Anti-unifies the facts that these runs of `have` introduce. -/
structure GeneralizeRequest where
  runs : Array Nat
  maxHoles : Nat
  deriving FromJson

structure Hole where
  name : String
  type : String
  /-- What fills the hole, for each fact. -/
  values : Array String
  deriving ToJson

structure Generalization where
  holes : Array Hole
  statement : String
  /-- The shared proof term, kernel-checked. Absent if only the statements generalize. -/
  proof : Option String
  freeBefore : Nat
  freeAfter : Nat
  deriving ToJson

end LeanPolish
