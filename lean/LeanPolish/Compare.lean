import LeanPolish.Admit
import LeanPolish.Negation
import LeanPolish.PlainValue
import LeanPolish.Shape

/-! Holds an answer against a problem. Both come as terms, and only what the kernel accepts of them counts. -/

namespace LeanPolish
open Lean

private def Admitted.written (text : Admitted) : Array ConstantInfo :=
  (text.constants.filter (·.isWritten)).filterMap (localConstant? text.env ·.info.name)

private def Admitted.codeOf (text : Admitted) (name : Name) : Option String :=
  (text.constants.find? (·.info.name == name)).map (·.code)

private def isExample (name : Name) : Bool := name matches .num `_example _

private def shown (name : Name) : String := if isExample name then "_example" else toString ((privateToUserName? name).getD name)

private structure Pair where
  problem : Admitted
  answer : Admitted
  isEdit : Bool
  /-- The problem's proofs that have a `sorry`. -/
  claims : Array ConstantInfo
  /-- Its definitions that are only `sorry`. -/
  blanks : Array ConstantInfo
  /-- Its definitions that have a `sorry` somewhere inside. -/
  unfinished : Array ConstantInfo

private partial def isBlank : Expr → Bool
  | .lam _ _ body _ => isBlank body
  | e => e.isAppOf ``sorryAx

private def Pair.of (problem answer : Admitted) (isEdit : Bool) : IO Pair := do
  let written := (problem.constants.filter (·.isWritten)).map (·.info)
  let hasSorry (info : ConstantInfo) := (constantsInValue info).contains ``sorryAx
  let openParts := problem.constants.filter fun part => !part.isWritten && hasSorry part.info
  let isOpen (info : ConstantInfo) := hasSorry info || openParts.any ((constantsInValue info).contains ·.info.name)
  let holes := written.filter fun info => if isEdit then !info.name.hasMacroScopes else isOpen info
  let claims ← holes.filterM fun info => runIn problem.env (Meta.isProp info.type)
  let (blanks, unfinished) := (holes.filter fun info => !claims.any (·.name == info.name)).partition (!isEdit && ·.value?.any isBlank)
  return { problem, answer, isEdit, claims, blanks, unfinished }

/-- The problem alone says which constants count by their names. Any other counts by what it is. -/
private def Pair.shape (pair : Pair) (text : Admitted) (info : ConstantInfo) (aspect : Aspect) : IO Shape :=
  let isNamed (name : Name) := !name.hasMacroScopes && pair.problem.constants.any fun c => c.isWritten && c.info.name == name
  runIn text.env (spellOut isNamed info aspect)

/-- The first of these constants, and of all that they reach, which the answer does not have as the problem does. -/
private partial def Pair.firstChanged (pair : Pair) : List Name → StateT NameSet IO (Option String)
  | [] => return none
  | name :: rest => do
    if (← get).contains name then return ← pair.firstChanged rest
    modify (·.insert name)
    let (some stated, some given) := (localConstant? pair.problem.env name, localConstant? pair.answer.env name)
      | return s!"{shown name} is gone"
    let aspect := if pair.blanks.any (·.name == name) then .type else .whole
    let shape ← pair.shape pair.problem stated aspect
    if shape != (← pair.shape pair.answer given aspect) || (aspect matches .whole && pair.problem.codeOf name != pair.answer.codeOf name) then
      return s!"{shown name} has another type or value"
    pair.firstChanged (shape.cited.toList ++ rest)

/-- The first of these constants of the answer whose type is the shape, if all that it cites is the problem's. -/
private def Pair.find (pair : Pair) (wanted : Shape) (aspect : Aspect) (among : Array ConstantInfo) : IO (Option Name) := do
  let some found ← among.findM? fun info => return (← pair.shape pair.answer info aspect) == wanted | return none
  return if (← (pair.firstChanged wanted.cited.toList).run' {}).isNone then found.name else none

/-- The answer's proof of a claim, or what is wrong. An example has no name, so any proof of it will do. -/
private def Pair.proofOf (pair : Pair) (claim : ConstantInfo) : IO (Except String Name) := do
  let namesakes := pair.answer.written.filter fun info => isExample claim.name || shown info.name == shown claim.name
  let wanted ← pair.shape pair.problem claim .type
  if let some proof ← pair.find wanted .type namesakes then return .ok proof
  let name := if isExample claim.name then "an example" else shown claim.name
  if namesakes.isEmpty then return .error s!"{name} is gone"
  return .error ((← (pair.firstChanged wanted.cited.toList).run' {}).getD s!"{name} has another type or value")

/-- With a blank, a claim may be false for the answer's value alone. -/
private def Pair.isDisproved (pair : Pair) : IO Bool :=
  pure pair.blanks.isEmpty <&&> pair.claims.anyM fun claim => do
    let denial ← pair.shape pair.problem claim (.proposition (negated ∘ withForallAndNot))
    return (← pair.find denial (.proposition withForallAndNot) pair.answer.written).isSome

private def axiomsIn (library : Library) (text : Admitted) (names : Array Name) : IO (Array (Array Name)) :=
  (names.mapM fun name => if (localConstant? text.env name).isSome then axiomsOf library text.env name else pure #[]).run' {}

/-- What the answer rests on. A copy of the problem's context may rest on what the original does, if no hole uses it. -/
private def Pair.axiomUses (pair : Pair) (library : Library) (holes : Array Name) : IO (Array AxiomUse) := do
  let names := (pair.answer.constants.map (·.info.name)).qsort (·.toString < ·.toString)
  let own ← axiomsIn library pair.answer names
  let stated ← axiomsIn library pair.problem names
  return (names.zip (own.zip stated)).flatMap fun (name, own, stated) =>
    let isExcused (used : Name) := stated.contains used && (pair.isEdit || (!holes.contains name && used != ``sorryAx))
    (own.filter (!isExcused ·)).map fun used => { user := shown name, used := toString used }

/-- The axioms that the problem declares or imports, and that the answer has unchanged. -/
private def Pair.granted (pair : Pair) (library : Library) : IO (Array String) := do
  let all := (← axiomsIn library pair.problem (pair.problem.constants.map (·.info.name))).flatten
  let assumed := all.filter (![``sorryAx, `Lean.ofReduceBool, `Lean.ofReduceNat, `Lean.trustCompiler].contains ·)
  let kept ← assumed.filterM fun name =>
    pure (library.env.contains name) <||> Option.isNone <$> (pair.firstChanged [name]).run' {}
  return kept.map toString

private def Pair.doubtfulBlanks (pair : Pair) : IO (Array String) := do
  let question := pair.problem.constants.flatMap fun { info, .. } =>
    if info matches .defnInfo _ then #[info.type] ++ info.value?.toArray else #[info.type]
  let doubtful ← pair.blanks.filterM fun blank =>
    not <$> (localConstant? pair.answer.env blank.name).elim (pure false) (runIn pair.answer.env <| isPlainValue question ·)
  return doubtful.map (shown ·.name)

private def Pair.compare (pair : Pair) (library : Library) : IO Comparison := do
  let proofs ← pair.claims.mapM pair.proofOf
  let definitions := (pair.blanks ++ pair.unfinished).map (·.name)
  let changed ← (pair.firstChanged definitions.toList).run' {}
  let difference := changed <|> proofs.findSome? fun | .error why => some why | .ok _ => none
  return {
    holes := pair.claims.size + definitions.size
    declarations := pair.answer.written.size
    difference
    isDisproof := ← pure difference.isSome <&&> pair.isDisproved
    uses := ← pair.axiomUses library (definitions ++ proofs.filterMap (·.toOption))
    granted := ← (if pair.isEdit then pure #[] else pair.granted library)
    doubtful := ← (if difference.isSome then pure #[] else pair.doubtfulBlanks) }

def compareTerms (library : Library) (request : CompareRequest) : IO Comparison := do
  let answer ← try admit library request.answer catch error => return { objection := toString error }
  let problem ← try request.problem.elim (pure { env := library.env, constants := #[] }) (admit library)
    catch error => return { objection := s!"the statement does not hold under these imports: {error}" }
  (← Pair.of problem answer request.isEdit).compare library

end LeanPolish
