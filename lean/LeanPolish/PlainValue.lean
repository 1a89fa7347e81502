import LeanPolish.Axioms

/-!
Whether the answer that fills an open definition is plainly a value. Any question can be answered by repeating it,
so only literals count, and formulas that share no part with the question.
-/

namespace LeanPolish
open Lean Meta

private def gatherers : List Name := [``Insert.insert, ``Singleton.singleton, ``EmptyCollection.emptyCollection, ``List.toArray]

private def operators : List Name := [
  ``HAdd.hAdd, ``HSub.hSub, ``HMul.hMul, ``HDiv.hDiv, ``HPow.hPow, ``Neg.neg, ``Nat.cast, ``Int.cast, `Inv.inv,
  `Real.sqrt, `Real.pi, `Real.exp, `Real.log, `Complex.I, `Nat.factorial, `Nat.choose,
  `Set.Icc, `Set.Ico, `Set.Ioc, `Set.Ioo, `Set.Ici, `Set.Ioi, `Set.Iic, `Set.Iio, `Set.univ]

private def isWhole (e : Expr) : MetaM Bool := do
  let type ← whnf (← inferType e)
  return type.isConstOf ``Nat || type.isConstOf ``Int

/-- An instance could hide any computation, unless it is the one that the libraries give. -/
private def isUsualInstance (e : Expr) : MetaM Bool := do
  let .some usual ← trySynthInstance (← inferType e) | return false
  withTransparency .instances (isDefEq e usual)

/-- Whether the instances of an application are the usual ones, and its data satisfy `test`. -/
private def argumentsAre (e : Expr) (test : Expr → MetaM Bool) : MetaM Bool := do
  let arguments := e.getAppArgs
  let kinds ← forallTelescope (← inferType e.getAppFn) fun parameters _ => parameters.mapM (·.fvarId!.getBinderInfo)
  (Array.range arguments.size).allM fun index => do
    let (argument, kind) := (arguments[index]!, kinds.getD index .default)
    if ← isProof argument then return true
    if kind.isInstImplicit then return ← isUsualInstance argument
    if !kind.isExplicit && (← isTypeFormer argument) then return true
    test argument

private partial def isNumber (e : Expr) : MetaM Bool := do
  let some head := e.getAppFn.constName? | return e.isLit
  if head == ``Neg.neg then return ← argumentsAre e isNumber
  if head == ``HDiv.hDiv then return !(← isWhole e) && (← argumentsAre e isNumber)
  let isDigits (part : Expr) : MetaM Bool := pure (part.isLit || part.isConstOf ``Bool.true || part.isConstOf ``Bool.false)
  pure ([``OfNat.ofNat, ``OfScientific.ofScientific, ``Char.ofNat].contains head) <&&> argumentsAre e isDigits

/-- The term without what tells its variables apart. -/
private def outline (e : Expr) : Expr :=
  e.replace fun part => if part.isBVar || part.isFVar then some (.const `_variable []) else none

/-- `question` holds the outlines of the statements and of the definitions that they use. -/
private partial def isPlain (question : Array Expr) (e : Expr) : MetaM Bool := do
  if e.isFVar || e.isConstOf ``True || e.isConstOf ``False || (← isNumber e) then return true
  if e.isLambda then return ← lambdaTelescope e fun _ body => isPlain question body
  let some head := e.getAppFn.constName? | return false
  if gatherers.contains head || (← getEnv).find? head matches some (.ctorInfo _) then
    return ← argumentsAre e (isPlain question)
  let isUncomputed := (← isWhole e) && !e.hasFVar
  let isCopied := e.isApp && head != ``Nat.cast && question.any (outline e).occurs
  pure (operators.contains head && !isUncomputed && !isCopied) <&&> argumentsAre e (isPlain question)

def isPlainValue (question : Array Expr) (answer : ConstantInfo) : MetaM Bool := do
  let .defnInfo definition := answer | return false
  try isPlain (question.map outline) definition.value catch _ => return false

end LeanPolish
