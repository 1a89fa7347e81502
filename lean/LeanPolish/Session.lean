import LeanPolish.Check
import LeanPolish.Compare
import LeanPolish.Export
import LeanPolish.Trial
import LeanPolish.Lint
import LeanPolish.Names
import LeanPolish.Opened
import LeanPolish.Roles
import LeanPolish.TermSorts
import LeanPolish.AntiUnify
import LeanPolish.StatementKey
import LeanPolish.Vet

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
  let (header, parser, log) ← Parser.parseHeader input
  if log.hasErrors then throwThe (Array Problem) (← problemsIn input log.toList)
  if (← get).library.isNone then
    let (env, log) ← Compat.importHeader header input
    if log.hasErrors then throwThe (Array Problem) (← problemsIn input log.toList)
    let library ← Library.new env
    modify ({ · with library := some (header.raw, library) })
  let some (_, library) := (← get).library.filter (·.1 == header.raw) | throwThe IO.Error (.userError "this worker has other imports")
  return (library, parser)

/-- A document with no command elaborated yet. -/
private def startDocument (request : OpenRequest) : ExceptT (Array Problem) SessionM (Library × Document) := do
  modify fun s => { library := s.library }
  let input := Parser.mkInputContext request.text request.file (normalizeLineEndings := false)
  let (library, parser) ← importFor input
  let options ← request.options.foldlM (fun options (key, value) => setOption options key value) {}
  let mut (env, recorder) := (library.env.setMainModule request.moduleName.toName, none)
  if request.recheck && request.record then
    (env, recorder) ← Prod.map id some <$> Recorder.install env
  let first := { parser, state := Command.mkState env {} options }
  return (library, { bytes := request.text.toUTF8, input, first, commands := #[], recorder, trusted := request.trusted })

private def openDocument (request : OpenRequest) : SessionM Checked := do
  match ← (startDocument request).run with
  | .error errors => return { errors }
  | .ok (library, doc) =>
    let policy : Policy := { recheck := request.recheck, tolerant := request.stepwise.getD false }
    unless policy.tolerant do return ← load library (← doc.finish 0) policy
    modify ({ · with opening := some (doc, policy) })
    return { errors := #[] }

private def elaborateText (request : OpenRequest) : SessionM Elaborated := do
  match ← (startDocument request).run with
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

private def current : SessionM (Loaded × Library) := do
  let { base := some base, library := some (_, library), .. } ← get | throw (.userError "no document is open")
  return (base, library)

private def checkEdit (request : CheckRequest) : SessionM Checked := do
  let (base, library) ← current
  let recent ← modifyGet fun s => (s.recent, { s with recent := none })
  let known := recent.filter fun last =>
    request.adopt && last.edited.doc.bytes.data == (base.doc.splice request.start request.stop request.text).bytes.data
  let check : StateT Variants IO Verdict := known.elim (base.check library request) pure
  let (verdict@{ checked, edited, isWhole }, variants) ← check.run (← get).variants
  if request.adopt then
    modify ({ · with base := edited, runs := #[], variants := {} })
  else
    modify ({ · with recent := if isWhole then some verdict else none, variants })
  return checked

private def runAtIndex (index : Nat) : SessionM Run := do
  (← get).runs[index]?.getDM (throw (.userError s!"there is no run {index}"))

private def tryTactic (request : TryRequest) : SessionM Outcome := do
  if let some tried := (← get).unexplained.lookup request then return ← tried.explained
  let tried ← (← runAtIndex request.run).try request (← request.like.mapM runAtIndex)
  if request.explain then return ← tried.explained
  modify fun s => { s with unexplained := ({ request with explain := true }, tried) :: s.unexplained.take 16 }
  return tried.outcome

def answer (op : String) (request : Json) : SessionM Json :=
  let reply {α β} [FromJson α] [ToJson β] (f : α → SessionM β) : SessionM Json := do
    toJson <$> f (← IO.ofExcept (fromJson? request))
  match op with
  | "open" => reply openDocument
  | "elaborate" => reply elaborateText
  | "compare" => reply compareAnswer
  | "peek" => return toJson (← opening).1.upcoming?.toArray
  | "step" => stepDocument *> pure (Json.mkObj [])
  | "conclude" => do
    let (doc, policy, library) ← opening
    toJson <$> load library doc policy
  | "check" => reply checkEdit
  | "outline" => do
    let (outline, runs) ← (← current).1.doc.outline
    modify ({ · with runs, unexplained := [] })
    return toJson outline
  | "goal" => reply fun (r : RunRequest) => do (← runAtIndex r.run).goalText
  | "key" => reply fun (r : RunRequest) => do (← runAtIndex r.run).goalKey
  | "binders" => reply fun (r : BindersRequest) => do (← runAtIndex r.run).binders r.locals
  | "predicates" => reply fun (r : RunRequest) => do (← runAtIndex r.run).predicates
  | "roles" => reply fun (r : RolesRequest) => do (← runAtIndex r.run).roles r.names
  | "terms" => reply fun (offset : Nat) => do (← current).1.doc.terms offset
  | "try" => reply tryTactic
  | "statementKey" => reply fun name => do statementKey (← current).1.doc.cursor.state.env name
  | "names" => reply fun r => return namesWith (← current).1.doc.cursor.state.env r
  | "successors" => reply fun (names : Array String) => do
    let env := (← current).1.doc.cursor.state.env
    return (names.map (successorOf env ·.toName)).filter (·.successor.isSome)
  | "spellings" => reply fun r => do (← current).1.doc.spellings r
  | "vet" => reply fun r => return (← (← current).1.doc.vet r).toArray
  | "lint" => reply fun r => do (← current).1.doc.lint r
  | "generalize" => reply fun (r : GeneralizeRequest) => do return (← generalize (← r.runs.mapM runAtIndex) r.maxHoles).toArray
  | _ => throw (.userError s!"unknown request {op}")

end LeanPolish
