import LeanPolish.Check
import LeanPolish.Compare
import LeanPolish.Export
import LeanPolish.Trial
import LeanPolish.AntiUnify

/-! What the worker keeps between requests, and which function answers which request. -/

namespace LeanPolish
open Lean Elab

structure Session where
  /-- A process imports once, since imports cannot be unloaded. -/
  library : Option (Syntax × Library) := none
  /-- A document that is being opened stepwise. -/
  opening : Option (Document × Policy) := none
  base : Option Loaded := none
  /-- The last check, if it had no error and reached the end of its text. -/
  recent : Option Verdict := none
  variants : Variants := {}
  runs : Array Run := #[]
  /-- The last trials of these runs, whose errors may still be asked for. -/
  unexplained : List (TryRequest × Tried) := []

abbrev SessionM := StateRefT Session IO

/-- What an optional part adds to the worker. -/
structure Part where
  requests : List (String × (Json → SessionM Json)) := []
  /-- Lets an environment record the steps of proofs. -/
  installRecorder : Option (Environment → IO (Environment × IO.Ref Recorder)) := none
  /-- Runs a step without the proofs nested in it. -/
  sketch : Option (Run → Syntax → TermElabM Outcome) := none

def reply {α β} [FromJson α] [ToJson β] (f : α → SessionM β) (request : Json) : SessionM Json := do
  toJson <$> f (← IO.ofExcept (fromJson? request))

/-- Sets an option as `lean -D` does. It has to wait for the imports, which may declare the option. -/
private def setOption (options : Options) (key value : String) : IO Options := do
  let name := key.toName.replacePrefix `weak .anonymous
  let some declaration := (← getOptionDecls).find? name | return options
  return match declaration.defValue with
    | .ofBool _ => options.set name (value == "true")
    | .ofNat _ => options.set name (value.toNat?.getD 0)
    | _ => options.set name value

private def load (library : Library) (doc : Document) (policy : Policy) : SessionM Checked := do
  let entries ← doc.entries library 0
  modify ({ · with base := some (.new doc entries policy), opening := none })
  return doc.report 0 (← doc.objections policy 0) #[] entries

/-- The imports of a text and where its commands start, or the errors of its header. -/
private def importFor (input : Parser.InputContext) : ExceptT (Array Problem) SessionM (Library × Parser.ModuleParserState) := do
  let (header, parser, log) ← Compat.parseHeader input
  if log.hasErrors then throwThe (Array Problem) (← problemsIn input log.toList)
  if (← get).library.isNone then
    let (env, log) ← Compat.importHeader header input
    if log.hasErrors then throwThe (Array Problem) (← problemsIn input log.toList)
    let library ← Library.new env
    modify ({ · with library := some (header, library) })
  let some (_, library) := (← get).library.filter (·.1 == header) | throwThe IO.Error (.userError "this worker has other imports")
  return (library, parser)

/-- A document with no command elaborated yet. -/
private def startDocument (parts : List Part) (request : OpenRequest) : ExceptT (Array Problem) SessionM (Library × Document) := do
  modify fun s => { library := s.library }
  let input := Parser.mkInputContext request.text request.file (normalizeLineEndings := false)
  let (library, parser) ← importFor input
  let options ← request.options.foldlM (fun options (key, value) => setOption options key value) {}
  let mut (env, recorder) := (library.env.setMainModule request.moduleName.toName, none)
  if let some install := (parts.findSome? (·.installRecorder)).filter fun _ => request.recheck && request.record then
    (env, recorder) ← Prod.map id some <$> install env
  let timed := request.timed.getD false
  let first := { parser, state := Command.mkState (if timed then withTiming env else env) {} options }
  return (library, { bytes := request.text.toUTF8, input, first, commands := #[], recorder, trusted := request.trusted, timed })

private def openDocument (parts : List Part) (request : OpenRequest) : SessionM Checked := do
  match ← (startDocument parts request).run with
  | .error errors => return { errors }
  | .ok (library, doc) =>
    let policy : Policy := { recheck := request.recheck, tolerant := request.stepwise.getD false }
    unless policy.tolerant do return ← load library (← doc.finish 0) policy
    modify ({ · with opening := some (doc, policy) })
    return { errors := #[] }

private def elaborateText (parts : List Part) (request : OpenRequest) : SessionM Elaborated := do
  match ← (startDocument parts request).run with
  | .error errors => return { errors }
  | .ok (_, doc) => (← doc.finish 0).export

private def compareAnswer (request : CompareRequest) : SessionM Comparison := do
  match ← (importFor (Parser.mkInputContext request.header "")).run with
  | .error errors => return { objection := some (errors[0]?.elim "the imports fail" (·.message)) }
  | .ok (library, _) => compareTerms library request

private def opening : SessionM (Document × Policy × Library) := do
  let { opening := some (doc, policy), library := some (_, library), .. } ← get | throw (.userError "no document is being opened")
  return (doc, policy, library)

private def stepDocument : SessionM Unit := do
  let (doc, policy, _) ← opening
  let doc ← doc.step 0
  modify ({ · with opening := some (doc, policy) })

def current : SessionM (Loaded × Library) := do
  let { base := some base, library := some (_, library), .. } ← get | throw (.userError "no document is open")
  return (base, library)

private def checkEdit (request : CheckRequest) : SessionM Checked := do
  let (base, library) ← current
  let recent ← modifyGet fun s => (s.recent, { s with recent := none })
  let spliced := base.doc.splice request.start request.stop request.text
  -- An edit of the comments after the imports moves the first command, or makes code of them.
  let base ← match ← (importFor spliced.input).run with
    | .error errors => return { errors }
    | .ok (_, parser) => pure { base with doc.first.parser := parser }
  let known := recent.filter fun last => request.adopt && last.edited.doc.bytes.data == spliced.bytes.data
  let check : StateT Variants IO Verdict := known.elim (base.check library request) pure
  let (verdict@{ checked, edited, isWhole }, variants) ← check.run (← get).variants
  if request.adopt then
    modify ({ · with base := edited, runs := #[], variants := {} })
  else
    modify ({ · with recent := if isWhole then some verdict else none, variants })
  return checked

def runAtIndex (index : Nat) : SessionM Run := do
  (← get).runs[index]?.getDM (throw (.userError s!"there is no run {index}"))

private def tryTactic (parts : List Part) (request : TryRequest) : SessionM Outcome := do
  if let some tried := (← get).unexplained.lookup request then return ← tried.explained
  let sketch := (parts.findSome? (·.sketch)).getD fun _ _ => throwError "this worker cannot sketch"
  let tried ← (← runAtIndex request.run).try request (← request.like.mapM runAtIndex) sketch
  if request.explain then return ← tried.explained
  modify fun s => { s with unexplained := ({ request with explain := true }, tried) :: s.unexplained.take 16 }
  return tried.outcome

def answer (parts : List Part) (op : String) : Json → SessionM Json :=
  match op with
  | "import" => reply fun text => return (← (importFor (Parser.mkInputContext text "")).run).toBool
  | "open" => reply (openDocument parts)
  | "elaborate" => reply (elaborateText parts)
  | "compare" => reply compareAnswer
  | "peek" => fun _ => return toJson (← opening).1.upcoming?.toArray
  | "step" => fun _ => stepDocument *> pure (Json.mkObj [])
  | "conclude" => fun _ => do
    let (doc, policy, library) ← opening
    toJson <$> load library doc policy
  | "check" => reply checkEdit
  | "outline" => fun _ => do
    let (outline, runs) ← (← current).1.doc.outline
    modify ({ · with runs, unexplained := [] })
    return toJson outline
  | "goal" => reply fun (r : RunRequest) => do (← runAtIndex r.run).goalText
  | "key" => reply fun (r : RunRequest) => do (← runAtIndex r.run).goalKey
  | "binders" => reply fun (r : BindersRequest) => do (← runAtIndex r.run).binders r.locals
  | "predicates" => reply fun (r : RunRequest) => do (← runAtIndex r.run).predicates
  | "try" => reply (tryTactic parts)
  | "generalize" => reply fun (r : GeneralizeRequest) => do return (← generalize (← r.runs.mapM runAtIndex) r.maxHoles).toArray
  | _ => (parts.findSome? (·.requests.lookup op)).getD fun _ => throw (.userError missingPart)

end LeanPolish
