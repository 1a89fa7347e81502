import LeanPolish.Trial
import LeanPolish.Parts.VetProtocol

/-! Cheap attempts to prove a proposition, and a search of small values for a counterexample. -/

namespace LeanPolish
open Lean Elab Meta

/-- Nothing of the action outlives it, and running out of heartbeats is a failure like any other. -/
private def tentatively (heartbeats : Nat) (action : TermElabM α) : TermElabM (Option α) :=
  withoutModifyingState <| tryCatchRuntimeEx (some <$> withBudget heartbeats action) fun _ => pure none

/-- With all the types that it takes to read it back. -/
def printed (term : Expr) : MetaM String :=
  let explicit := [`pp.numericTypes, `pp.funBinderTypes, `pp.coercions.types, `pp.letVarTypes, `pp.proofs, `pp.deepTerms]
  withOptions (explicit.foldl (·.setBool · true)) do return (← ppExpr term).pretty 1000000

/-- The first of these tactics that proves a proposition. One that the imports lack is passed over. -/
def firstProving (tactics : Array String) (heartbeats : Nat) (claim : Expr) : TermElabM (Option String) :=
  tactics.findM? fun text => do
    let .ok tactic := parseTactics (← getEnv) text | return false
    let closed ← tentatively heartbeats do
      let proof ← mkFreshExprSyntheticOpaqueMVar claim
      let left ← runOn proof.mvarId! [proof.mvarId!] tactic
      return left.isEmpty && !(← instantiateMVars proof).hasSyntheticSorry && !(← Core.getMessageLog).hasErrors
    return closed == some true

/-- The tactic that proves a proposition about given values, if it is true. -/
private def evaluated (heartbeats : Nat) (claim : Expr) : TermElabM (Option String) := do
  let value ← tentatively heartbeats do withAtLeastTransparency .default (whnf (← mkDecide claim))
  match value.bind (·.constName?) with
  | some ``Bool.true => return "decide"
  | some ``Bool.false => return none
  | _ => firstProving #["norm_num"] heartbeats claim

/-- Small values of a type, as text and as terms, the plainest first. -/
private def valuesOf (type : Expr) : MetaM (Array (String × Expr)) := do
  let number (n : Nat) : MetaM (String × Expr) := return (toString n, ← mkNumeral type n)
  let negative (n : Nat) : MetaM (String × Expr) := return (s!"-{n}", ← mkAppM ``Neg.neg #[← mkNumeral type n])
  let half : MetaM (String × Expr) := return ("1 / 2", ← mkAppM ``HDiv.hDiv #[← mkNumeral type 1, ← mkNumeral type 2])
  let values := match type.constName? with
    | some ``Nat => (List.range 13).map number
    | some ``Int => [number 0, number 1, negative 1, number 2, negative 2, number 3, negative 3, number 4, number 5]
    | some `Rat | some `Real => [number 0, number 1, negative 1, number 2, half, negative 2, number 3]
    | _ => []
  values.toArray.mapM id

/-- Two constant functions and the identity, where the type has them. -/
private def functionsOf (type : Expr) : MetaM (Array (String × Expr)) := do
  let some (domain, range) := type.arrow? | return #[]
  let values ← valuesOf range
  let constants := (values.extract 0 2).map fun (text, value) => (s!"fun _ => {text}", .lam `x domain value .default)
  return if domain == range then constants.push ("fun x => x", .lam `x domain (.bvar 0) .default) else constants

/-- Whether `canFail` has values to try for a variable of this type. -/
def hasValues (type : Expr) : MetaM Bool := return !(← valuesOf type).isEmpty || !(← functionsOf type).isEmpty

private def numeralsIn : Expr → List Nat
  | .lit (.natVal n) => [n]
  | .app a b | .forallE _ a b _ | .lam _ a b _ => numeralsIn a ++ numeralsIn b
  | .mdata _ inner => numeralsIn inner
  | _ => []

/-- A value that Plausible printed, if it can be read back. -/
private def valueOf (heartbeats : Nat) (type : Expr) (text : String) : TermElabM (Array (String × Expr)) := do
  let .ok term := Parser.runParserCategory (← getEnv) `term text | return #[]
  let value ← tentatively heartbeats do instantiateMVars (← Term.withSynthesize (Term.elabTermEnsuringType term type))
  return ((value.filter (!·.hasMVar)).map (text, ·)).toArray

/-- The values, by name, of a counterexample that Plausible finds. It tells them in its error. -/
private def sampled (heartbeats : Nat) (claim : Expr) : TermElabM (List (String × String)) := do
  let .ok tactic := parseTactics (← getEnv) "plausible (config := { randomSeed := some 1, maxSize := 12 })" | return []
  let report ← tentatively heartbeats do
    let goal := (← mkFreshExprSyntheticOpaqueMVar claim).mvarId!
    try runOn goal [goal] tactic *> pure "" catch error => error.toMessageData.toString
  return ((report.getD "").splitOn "\n").filterMap fun line =>
    match line.splitOn " := " with
    | [name, value] => some (name, value)
    | _ => none

/-- The value that a hypothesis gives a variable, as `a = 8` and `∀ x, f x = x + 1` do. -/
def valueGivenBy (hypothesis x : Expr) : MetaM (Option Expr) :=
  forallTelescope hypothesis fun arguments equation => do
    let some (_, left, right) := equation.eq? | return none
    unless left == mkAppN x arguments && !right.containsFVar x.fvarId! do return none
    mkLambdaFVars arguments right

/-- The closed value that a hypothesis gives the first variable of a claim. -/
private def definedValue (claim : Expr) : MetaM (Option (String × Expr)) :=
  forallTelescope claim fun locals _ => locals.findSomeM? fun hypothesis => do
    let value ← valueGivenBy (← inferType hypothesis) locals[0]!
    (value.filter (!·.hasFVar)).mapM fun value => return (← printed value, value)

private structure Search where
  /-- For each test of a hypothesis or a conclusion. -/
  heartbeats : Nat
  /-- The count of heartbeats at which the search gives up. -/
  deadline : Nat
  /-- How many values each variable takes. -/
  width : Nat
  /-- The one value to try for some variables, by their names. -/
  given : List (String × String) := []
  /-- If there are any, numbers take these values as well, and functions are tried too. -/
  numerals : List Nat := []

private def Search.valuesFor (search : Search) (type : Expr) : MetaM (Array (String × Expr)) := do
  let small := (← valuesOf type).extract 0 search.width
  if search.numerals.isEmpty then return small
  if small.isEmpty then return ← functionsOf type
  return small ++ (← search.numerals.toArray.mapM fun n => return (toString n, ← mkNumeral type n))

private partial def Search.refute (search : Search) (claim : Expr) (found : Counterexample) : TermElabM (Option Counterexample) := do
  if (← IO.getNumHeartbeats) > search.deadline then return none
  let .forallE name type body _ := claim.consumeMData
    | return (← evaluated search.heartbeats (mkNot claim)).map ({ found with refutation := · })
  if ← isProp type then
    let some tactic ← evaluated search.heartbeats type | return none
    return ← search.refute (body.instantiate1 (← mkSorry type false)) { found with arguments := found.arguments.push s!"by {tactic}" }
  let values ← match search.given.lookup (toString name), ← definedValue claim with
    | some text, _ => valueOf search.heartbeats type text
    | none, some defined => pure #[defined]
    | none, none => search.valuesFor type
  values.findSomeM? fun (text, value) =>
    search.refute (body.instantiateBetaRevRange 0 1 #[value])
      { found with arguments := found.arguments.push text, values := found.values.push s!"{name.eraseMacroScopes} = {text}" }

/-- A narrow search and then a wide one. A claim without variables needs only one. -/
private def widthsFor (claim : Expr) : List Nat := if claim.isForall then [3, 13] else [0]

/-- Values that satisfy the hypotheses of a closed proposition and not its conclusion. `total` bounds the whole search. -/
def counterexample (heartbeats total : Nat) (claim : Expr) : TermElabM (Option Counterexample) := do
  let deadline := (← IO.getNumHeartbeats) + total * 1000
  (widthsFor claim).findSomeM? fun width => Search.refute { heartbeats, deadline, width } claim {}

/-- Whether some values make a closed proposition false. Its own numerals and their successors are among those tried. -/
def canFail (heartbeats : Nat) (claim : Expr) : TermElabM Bool := do
  let numerals := (0 :: numeralsIn claim).foldl (fun found n => (found.insert n).insert (n + 1)) []
  (widthsFor claim).anyM fun width => do
    let deadline := (← IO.getNumHeartbeats) + heartbeats * 1000
    return (← Search.refute { heartbeats, deadline, width, numerals } claim {}).isSome

/-- The same as `counterexample` with Plausible, for lists and the like. Numbers are left to `counterexample`, since no budget stops compiled code. -/
def sampledCounterexample (heartbeats total : Nat) (claim : Expr) : TermElabM (Option Counterexample) := do
  let isOtherData (x : Expr) : MetaM Bool := do return !(← isProof x) && (← valuesOf (← inferType x)).isEmpty
  unless ← forallTelescope claim fun locals _ => locals.anyM (isOtherData ·) do return none
  let given ← sampled total claim
  if given.isEmpty then return none
  Search.refute { heartbeats, deadline := (← IO.getNumHeartbeats) + total * 1000, width := 1, given } claim {}

end LeanPolish
