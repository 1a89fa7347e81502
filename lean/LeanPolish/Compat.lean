import Lean

/-! The uses of Lean's API that differ between versions, or are the likeliest to. -/

namespace LeanPolish
open Lean Elab

/-- Newer versions of Lean give the header a type of its own. -/
def Compat.parseHeader (input : Parser.InputContext) : IO (Syntax × Parser.ModuleParserState × MessageLog) := do
  let (header, rest) ← Parser.parseHeader input
  return ((header : Syntax), rest)

def Compat.importHeader (header : Syntax) (input : Parser.InputContext) : IO (Environment × MessageLog) := by
  first
  | exact processHeader header {} {} input (leakEnv := true)
  | exact processHeader ⟨header⟩ {} {} input (leakEnv := true)

private def Compat.isModule (env : Environment) : Bool := by
  first
  | exact env.header.isModule
  | exact false

/-- A `module` sees imported theorems as axioms. This imports the same modules with their proofs. -/
def Compat.importWithProofs (env : Environment) : IO Environment :=
  if Compat.isModule env then
    importModules (env.header.imports.map fun i => { module := i.module }) {} (leakEnv := true)
  else
    pure env

/-- The option goes by its name, since older versions of Lean lack it. -/
def Compat.synchronous (options : Options) : Options := options.setBool `Elab.async false

def Compat.indexOf [BEq α] (items : Array α) (item : α) : Nat := (items.findIdx? (· == item)).getD items.size

/-- Runs an action that belongs to no command, and so has no limits. -/
def runIn (env : Environment) (action : MetaM α) : IO α :=
  -- Running the action sets the context's limit on recursion from its options.
  let options := maxRecDepth.set {} 100000
  let context : Core.Context := { fileName := "", fileMap := default, options, maxHeartbeats := 0, maxRecDepth := 100000 }
  (·.1) <$> action.run'.toIO context { env }

set_option linter.unusedVariables false in
/--
The axioms below an imported constant and outside `visited`, and all that was visited.
Older versions of Lean walk the proofs. Newer ones store the answer with each module.
-/
def Compat.collectAxioms (imports : Environment) (withProofs : IO Environment) (name : Name) (visited : NameSet) :
    IO (Array Name × NameSet) := by
  first
  | exact do
      let env ← withProofs
      let (_, state) := ((CollectAxioms.collect name).run env).run { visited }
      return (state.axioms, state.visited)
  | exact do return (← runIn imports (Lean.collectAxioms name), visited.insert name)

/--
Newer versions of Lean let each `native_decide` add an axiom `claim = true`, under a numbered name.
These count as `Lean.ofReduceBool`, which older versions use, and `Document.recheck` evaluates them again.
-/
def Compat.nativeClaim? : ConstantInfo → Option Expr
  | .axiomInfo info =>
    match info.type.eq? with
    | some (_, claim, .const ``Bool.true _) => if info.name.components.contains `_native then some claim else none
    | _ => none
  | _ => none

/-- Whether this Lean's `native_decide` would assert `claim = true` as an axiom. Older ones assert none. -/
def Compat.wouldAssert (claim : Expr) : MetaM Bool := by
  first
  | exact (do return (← Meta.nativeEqTrue `recheck claim) matches .success _)
  | exact pure false

/-- Whether `dsimp` may use a theorem where a file asks for the lenient rule, which newer versions of Lean keep apart. -/
def Compat.isLenientRflTheorem (name : Name) : CoreM Bool := by
  first
  | exact Meta.isBackwardRflTheorem name
  | exact Meta.isRflTheorem name

/-- Whether importers see a constant's value. Before the module system, they see every value. -/
def Compat.isExposed (env : Environment) (name : Name) : Bool := by
  first
  | exact ((env.setExporting true).find? name).any (·.hasValue)
  | exact (env.find? name).any (·.hasValue)

/-- Switches a linter on. Its option is `linter.NAME`, or `linter.extra.NAME` where Lean itself has the linter. -/
def Compat.enableLinter (name : String) (options : Options) : Options :=
  (options.setBool (.str `linter name) true).setBool (.str `linter.extra name) true

/-- Lets an environment run a kind of tactic. An entry has other fields in other versions of Lean, so this one starts as a copy. -/
def Compat.withTactic (env : Environment) (kind : SyntaxNodeKind) (run : Tactic.Tactic) : Environment :=
  match Tactic.tacticElabAttribute.getEntries env ``Parser.Tactic.skip with
  | model :: _ => Tactic.tacticElabAttribute.ext.addEntry env { model with key := kind, declName := kind, value := run }
  | [] => env

/-- Messages that a command logged from other threads. Older versions of Lean use none. -/
def Compat.deferredMessages (state : Command.State) : List Message := by
  first
  | exact state.snapshotTasks.toList.flatMap fun task => task.get.getAll.toList.flatMap (·.diagnostics.msgLog.toList)
  | fail_if_success have := state.snapshotTasks
    exact []

def Compat.withoutTasks (state : Command.State) : Command.State := by
  first
  | exact { state with snapshotTasks := #[] }
  | exact state

/-- The proof that `have` bound. Up to Lean 4.21 it builds `letFun`, and later a `let`. -/
partial def Compat.boundProof? (e : Expr) : Option Expr :=
  match e with
  | .mdata _ e => boundProof? e
  | .letE _ _ value _ _ => some value
  | _ => if e.isAppOfArity `letFun 4 then some e.appFn!.appArg! else none

/-- Expands the parts of `exact?`'s shared, lazy index that this goal will touch. -/
def Compat.warmLibraryIndex (goal : MVarId) : MetaM Unit := withoutModifyingState do
  let (_, goal) ← goal.intros
  goal.withContext do
    discard <| Meta.LibrarySearch.librarySearchSymm Meta.LibrarySearch.libSearchFindDecls goal

end LeanPolish
