import LeanPolish.Parts.Refute

/-! Operations that Lean makes total, in places where the hypotheses do not show that this changes nothing. -/

namespace LeanPolish
open Lean Elab Meta

/-- What must hold for an operation to mean what it does on paper. -/
private structure Guard where
  operation : String
  claim : Expr

private def guardOf (e : Expr) : MetaM (Option Guard) := do
  let zero (like : Expr) : MetaM Expr := do mkNumeral (← inferType like) 0
  let nonzero (x : Expr) : MetaM (Option Guard) := return some ⟨"inverse", ← mkAppM ``Ne #[x, ← zero x]⟩
  let isField (type : Expr) := [`Rat, `Real, `Complex, `NNReal].any type.isConstOf
  match e.getAppFn.constName?, e.getAppArgs with
  | some ``HSub.hSub, #[type, _, _, _, a, b] => if type.isConstOf ``Nat then return some ⟨"subtraction", ← mkLE b a⟩ else return none
  | some ``HDiv.hDiv, #[type, _, _, _, a, b] =>
    if [``Nat, ``Int].any type.isConstOf then return some ⟨"division", ← mkEq (← mkAppM ``HMod.hMod #[a, b]) (← zero a)⟩
    if isField type then nonzero b else return none
  | some `Inv.inv, #[type, _, a] => if isField type then nonzero a else return none
  | some `Real.sqrt, #[a] => return some ⟨"root", ← mkLE (← zero a) a⟩
  | some `Real.log, #[a] | some `Real.logb, #[_, a] => return some ⟨"logarithm", ← mkLT (← zero a) a⟩
  | _, _ => return none

private abbrev HazardM := ReaderT VetRequest (StateRefT (Array Hazard) TermElabM)

private def assuming (fact : Expr) (action : HazardM Unit) : HazardM Unit := withLocalDeclD `given fact fun _ => action

private partial def conjunctsOf (fact : Expr) : Array Expr :=
  match fact.and? with
  | some (a, b) => conjunctsOf a ++ conjunctsOf b
  | none => #[fact]

/-- A claim about its own variables alone, under the hypotheses that mention no others. -/
private def closedOver (claim : Expr) : MetaM Expr := do
  let isOwn (id : FVarId) := claim.containsFVar id
  let locals := (← getLCtx).getFVars
  let facts ← (← locals.filterM isProof).mapM inferType
  let kept := (facts.flatMap conjunctsOf).filter (!·.hasAnyFVar (!isOwn ·))
  mkForallFVars (locals.filter (isOwn ·.fvarId!)) (kept.foldr (.forallE `given · · .default) claim)

/-- Many guards that hold are hard to prove, so it takes values for which one fails. Where none can be tried, only
a subtraction is doubted, since nearly all other operations there are safe. -/
private def isDoubtful (heartbeats : Nat) (guard : Guard) : TermElabM Bool := do
  let canBeTried ← (collectFVars {} guard.claim).fvarIds.allM fun id => do hasValues (← id.getType)
  if canBeTried then canFail heartbeats (← closedOver guard.claim) else return guard.operation == "subtraction"

private def check (e : Expr) (guard : Guard) : HazardM Unit := do
  let request ← read
  let term := toString (← ppExpr e)
  if (← get).any (·.term == term) || (← firstProving request.guards request.heartbeats guard.claim).isSome then return
  unless ← isDoubtful request.heartbeats guard do return
  let hazard := { operation := guard.operation, term, type := toString (← ppExpr (← inferType e)) }
  modify (·.push hazard)

/-- What may be assumed of the argument of a function whose limit is taken along a filter. -/
private def eventually (filter x : Expr) : MetaM Expr := do
  match filter.getAppFn.constName?, filter.getAppArgs with
  | some `Filter.atTop, #[type, _] => try mkLE (← mkNumeral type 1000) x catch _ => pure (mkConst ``True)
  | some `nhdsWithin, #[_, _, _, s] => mkAppM ``Membership.mem #[s, x]
  | _, _ => pure (mkConst ``True)

/-- Each part is looked at with all that is known where it stands. -/
private partial def visit (e : Expr) : HazardM Unit := do
  match e with
  | .forallE name type body kind | .lam name type body kind =>
    visit type
    withLocalDecl name kind type fun x => visit (body.instantiate1 x)
  | .letE _ _ value body _ => visit (body.instantiate1 value)
  | .mdata _ inner | .proj _ _ inner => visit inner
  | .app .. =>
    if ← isProof e then return
    (← guardOf e).forM (check e)
    match e.getAppFn.constName?, e.getAppArgs with
    | some ``And, #[a, b] => assuming b (visit a) *> assuming a (visit b)
    | some ``Or, #[a, b] => assuming (mkNot b) (visit a) *> assuming (mkNot a) (visit b)
    | some ``ite, #[_, c, _, a, b] => visit c *> assuming c (visit a) *> assuming (mkNot c) (visit b)
    | some `Finset.sum, #[_, _, _, s, .lam name type body _] | some `Finset.prod, #[_, _, _, s, .lam name type body _] =>
      visit s
      withLocalDeclD name type fun x => do assuming (← mkAppM ``Membership.mem #[s, x]) (visit (body.instantiate1 x))
    | some `Filter.Tendsto, #[_, _, .lam name type body _, along, limit] =>
      withLocalDeclD name type fun x => do assuming (← eventually along x) (visit (body.instantiate1 x))
      visit limit
    | _, arguments => arguments.forM visit
  | _ => pure ()

/-- The parts of a statement, with the definition that one of them gives a function in place of its uses. -/
private def unfolding (parts : Array Expr) (function : Expr) : MetaM (Array Expr) := do
  unless (← inferType function).isForall do return parts
  for part in parts.pop do
    if let some value ← valueGivenBy part function then
      return ← (parts.erase part).mapM fun other => Core.betaReduce (other.replaceFVar function value)
  return parts

/-- A function that a hypothesis defines may have junk values where the statement never applies it. -/
def hazardsIn (request : VetRequest) (statement : Expr) : TermElabM (Array Hazard) :=
  forallTelescope statement fun locals conclusion => do
    let parts := (← locals.mapM (inferType ·)).push conclusion
    let hazardsOf (parts : Array Expr) := (·.2) <$> ((parts.forM visit).run request).run #[]
    let written ← hazardsOf parts
    let unfolded ← locals.foldlM (unfolding · ·) parts
    if written.isEmpty || unfolded == parts then return written
    let reached ← hazardsOf unfolded
    return written.filter fun hazard => reached.any (·.operation == hazard.operation)

end LeanPolish
