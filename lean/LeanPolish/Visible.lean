import LeanPolish.Shape

/-! What can be seen of a proof from outside it, beyond its statement. docs/engine.md has the list. -/

namespace LeanPolish
open Lean Meta

private def constantsIn (info : ConstantInfo) : Array Name :=
  info.type.getUsedConstants ++ constantsInValue info

/--
The declarations whose `sorry` a constant rests on. An auxiliary constant counts as the declaration that uses it,
and an imported one as itself.
-/
partial def sorriesBelow (library : Library) (env : Environment) (root : Name) : StateT AxiomMemo IO (Array Name) :=
  return (← (visit root root).run ({}, #[])).2.2
where
  visit (owner name : Name) : StateT (Std.HashSet (Name × Name) × Array Name) (StateT AxiomMemo IO) Unit := do
    let info? := localConstant? env name
    let isOwn := name == ``sorryAx || (info?.isSome && !isWritten env name)
    let owner := if isOwn then owner else name
    if (← get).1.contains (owner, name) then return
    modify fun (seen, found) => (seen.insert (owner, name), found)
    unless (← axiomsOf library env name).contains ``sorryAx do return
    match info? with
    | some info => (constantsIn info).forM (visit owner)
    | none => modify fun (seen, found) => (seen, if found.contains owner then found else found.push owner)

private def recursionConstants : List Name := [``Acc.rec, ``Acc.recOn, ``Acc.ndrec, ``WellFounded.fix, ``WellFounded.fixF]

/-- Whether a computation can take a proof of this apart. A proof of `a = b` never is: Lean compares the sides instead. -/
private def isOpenedByEvaluation (proposition : Expr) : MetaM Bool :=
  withTransparency .all <| forallTelescopeReducing proposition fun _ conclusion => do
    let .const name _ := (← whnf conclusion).getAppFn | return false
    let env ← getEnv
    let some (.inductInfo type) := env.find? name | return false
    let some (.recInfo recursor) := env.find? (mkRecName name) | return false
    let yieldsData := recursor.levelParams.length > type.levelParams.length
    return yieldsData && recursor.rules.any (·.nfields > 0)

/-- The proofs in a definition's value that evaluating it may unfold. Well-founded recursion may unfold them all. -/
private def evaluatedProofs (value : Expr) : MetaM (Array Expr) := do
  let recursive := value.getUsedConstants.any recursionConstants.contains
  let found ← IO.mkRef #[]
  discard <| transform value fun e => do
    unless ← isProof e do return .continue
    if ← pure (!e.isFVar) <&&> (pure recursive <||> isOpenedByEvaluation (← inferType e)) then
      let locals := (← getLCtx).getFVars
      found.modify (·.push (e.abstract locals))
    return .done e
  found.get

private structure Unfolding where
  seen : NameSet := {}
  fingerprint : UInt64 := 0
  /-- The written declarations that hold the proofs. -/
  holders : Array Name := #[]

/-- Takes in a proof and the file's proofs below it. The names of auxiliary constants do not count. -/
private partial def unfoldProof (owner : Name) (proof : Expr) : StateRefT Unfolding MetaM Unit := do
  let env ← getEnv
  let isAuxiliary (name : Name) := (localConstant? env name).isSome && !isWritten env name
  let nameless := proof.replace fun e => if e.constName?.any isAuxiliary then some (mkConst .anonymous) else none
  modify fun s => {
    s with
    fingerprint := mixHash s.fingerprint nameless.hash
    holders := if s.holders.contains owner then s.holders else s.holders.push owner
  }
  for name in proof.getUsedConstants do
    let some info := localConstant? env name | continue
    let some value := info.value? (allowOpaque := true) | continue
    if (← get).seen.contains name || !(← isProp info.type) then continue
    modify fun s => { s with seen := s.seen.insert name }
    unfoldProof (if isAuxiliary name then owner else name) value

/-- Takes in a definition, and the auxiliary ones that hold parts of its value. -/
private partial def unfoldDefinition (owner : Name) (info : ConstantInfo) : StateRefT Unfolding MetaM Unit := do
  let .defnInfo { value, .. } := info | return
  if (← get).seen.contains info.name || (← isProp info.type) then return
  modify fun s => { s with seen := s.seen.insert info.name }
  let proofs ← try evaluatedProofs value catch _ => pure #[value]
  proofs.forM (unfoldProof owner)
  for name in value.getUsedConstants do
    unless isWritten (← getEnv) name do
      (localConstant? (← getEnv) name).forM (unfoldDefinition owner)

private def unfoldingOf (info : ConstantInfo) : MetaM Unfolding := do
  let unfold : StateRefT Unfolding MetaM Unit := do
    let .thmInfo { value, .. } := info | unfoldDefinition info.name info
    -- Such a theorem is there for definitions to recurse on.
    if [``Acc, ``WellFounded].any info.type.getForallBody.isAppOf then unfoldProof info.name value
  return (← unfold.run {}).2

private def isNumberedBefore (a b : String) : Bool := a.length < b.length || (a.length == b.length && a < b)

/--
The auxiliary constants that an importer can use. A theorem's lemmas, such as `_proof_1`, are left out:
they are internal, and `omega` or `grind` makes or drops one with nearly any edit. Lean numbers a theorem's matchers
along with those lemmas, so its matchers count by their order.
-/
private def auxiliariesOf (info : ConstantInfo) (born : Array ConstantInfo) : MetaM (Array String) := do
  let env ← getEnv
  let isProof ← isProp info.type
  let nameable := born.filter fun auxiliary =>
    info.name.isPrefixOf auxiliary.name && !isPrivateName auxiliary.name && !isReservedName env auxiliary.name
      && !(isProof && auxiliary.name.isInternal) && !(isProof && auxiliary matches .thmInfo _)
  let (matchers, others) := nameable.partition fun auxiliary => isProof && isMatcherCore env auxiliary.name
  let inOrder := matchers.qsort fun a b => isNumberedBefore (toString a.name) (toString b.name)
  return (others.map fun auxiliary => s!"auxiliary constant: {auxiliary.name} {auxiliary.type.hash}").qsort (· < ·)
    ++ inOrder.mapIdx fun place matcher => s!"auxiliary constant: matcher {place} {matcher.type.hash}"

/-- The facts of `Declared.visible`, and the names of `Declared.unfolds`. -/
def visibleOf (info : ConstantInfo) (born : Array ConstantInfo) : MetaM (Array String × Array Name) := do
  if info.name matches .str _ "_example" then return (#[], #[])
  let env ← getEnv
  let isTheorem := info matches .thmInfo _
  let isRfl ← pure isTheorem <&&> isRflTheorem info.name
  let isLenientRfl ← pure isTheorem <&&> Compat.isLenientRflTheorem info.name
  let unfolding ← unfoldingOf info
  let facts := #[
    s!"status as an rfl lemma: {isRfl} {isLenientRfl}",
    s!"proofs that evaluation unfolds: {unfolding.fingerprint}",
    s!"visibility: {isPrivateName info.name} {!isTheorem && Compat.isExposed env info.name}"]
  return (facts ++ (← auxiliariesOf info born), unfolding.holders)

end LeanPolish
