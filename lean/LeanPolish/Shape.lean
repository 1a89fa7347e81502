import LeanPolish.Axioms

/-!
A canonical spelling of a declaration. Two declarations have the same shape exactly when they differ
only in proofs, in the names of bound variables and universes, and in the names of auxiliary constants.
-/

namespace LeanPolish
open Lean Meta

/-- Lean records a source range for what the user wrote, and none for `match_1`, `_proof_1` or `eq_1`. -/
def isWritten (env : Environment) (name : Name) : Bool :=
  (declRangeExt.find? env name).isSome && ((localConstant? env name).bind Compat.nativeClaim?).isNone

private def eraseProofs (e : Expr) : MetaM Expr :=
  try
    transform e fun e => do
      if ← isProof e then return .done (mkConst `_proof)
      if let .letE _ type value body _ := e then
        if ← isProp type then return .visit (body.instantiate1 value)
      return .continue
  catch _ => pure e

private structure Speller where
  /-- Whether a constant of the file counts by its name. Any other is spelled out. -/
  isNamed : Name → Bool
  cited : Array Name := #[]
  seen : Std.HashMap ExprStructEq Nat := {}
  numbers : Std.HashMap String Nat := {}
  text : String := ""
  auxiliaries : Array Name := #[]

private abbrev SpellM := StateRefT Speller MetaM

/-- Each distinct subterm is spelled once and then cited by number, as terms can share exponentially. -/
private def intern (line : String) : SpellM Nat := do
  if let some number := (← get).numbers[line]? then return number
  modifyGet fun s => (s.numbers.size, { s with numbers := s.numbers.insert line s.numbers.size, text := s.text ++ line ++ ";" })

/-- Two names can print alike. -/
private def exactly : Name → String
  | .anonymous => ""
  | .str parent part => exactly parent ++ part.quote
  | .num parent part => s!"{exactly parent}.{part}"

private def spellName (name : Name) : SpellM String := do
  if (localConstant? (← getEnv) name).isNone then return exactly name
  if (← get).isNamed name then
    unless (← get).cited.contains name do modify fun s => { s with cited := s.cited.push name }
    return s!"@{exactly name}"
  unless (← get).auxiliaries.contains name do modify fun s => { s with auxiliaries := s.auxiliaries.push name }
  return s!"#{Compat.indexOf (← get).auxiliaries name}"

private def spellBinder : BinderInfo → String
  | .default => "(" | .implicit => "{" | .strictImplicit => "⦃" | .instImplicit => "["

private partial def spell (e : Expr) : SpellM Nat := do
  if let some number := (← get).seen[ExprStructEq.mk e]? then return number
  let number ← match e with
    | .mdata _ e => spell e
    | .const name levels => intern s!"c{← spellName name}{levels}"
    -- The last argument of a `sorry` says where in the file it stands.
    | .app (.app (.app (.const ``sorryAx _) type) _) _ => intern s!"s{← spell type}"
    | .app f a => intern s!"a{← spell f},{← spell a}"
    | .lam _ type body _ => intern s!"l{← spell type},{← spell body}"
    | .forallE _ type body binder => intern s!"p{spellBinder binder}{← spell type},{← spell body}"
    | .letE _ type value body _ => intern s!"e{← spell type},{← spell value},{← spell body}"
    | .proj type index e => intern s!"j{← spellName type},{index},{← spell e}"
    | .lit (.strVal text) => intern text.quote
    | _ => intern s!"o{e}"
  modify fun s => { s with seen := s.seen.insert (.mk e) number }
  return number

/-- How much of a constant is spelled. -/
inductive Aspect where
  | whole
  | type
  /-- Its type in a normal form. -/
  | proposition (normalize : Expr → Expr)

private def spellConstant (aspect : Aspect) (info : ConstantInfo) : SpellM Unit := do
  let env ← getEnv
  let levels := (List.range info.levelParams.length).map fun i => Level.param (.num `u i)
  let part (label : String) (e : Expr) : SpellM Unit := do
    let erased := (← eraseProofs e).instantiateLevelParams info.levelParams levels
    let number ← spell (if let .proposition normalize := aspect then normalize erased else erased)
    modify fun s => { s with text := s.text ++ s!"{label}={number};" }
  part s!"type{levels.length}{if info.isUnsafe then "unsafe" else if info.isPartial then "partial" else ""}" info.type
  if !(aspect matches .whole) || (← isProp info.type) then return
  match info with
  | .defnInfo definition => part "value" definition.value
  | .opaqueInfo definition => part "opaque" definition.value
  | .inductInfo type => for name in type.ctors do part (exactly name.eraseMacroScopes) (← getConstInfo name).type
  | .ctorInfo constructor => discard <| intern s!"constructor{constructor.cidx}"
  | _ => pure ()
  -- Lean puts some of what the user wrote into companions: a field's default, and the body of a `partial def`.
  let body := if info matches .opaqueInfo _ then Name.str info.name "_unsafe_rec" :: (Compiler.getImplementedBy? env info.name).toList else []
  for name in Name.str info.name "_default" :: body do
    if env.contains name then discard <| intern (← spellName name)

structure Shape where
  text : String
  /-- The file's constants that the text names. -/
  cited : Array Name
  deriving BEq

def spellOut (isNamed : Name → Bool) (info : ConstantInfo) (aspect : Aspect) : MetaM Shape := do
  let spellAll : SpellM Unit := do
    spellConstant aspect info
    let mut next := 0
    while next < (← get).auxiliaries.size do
      (localConstant? (← getEnv) (← get).auxiliaries[next]!).forM (spellConstant .whole)
      next := next + 1
  let (_, { text, cited, .. }) ← spellAll.run { isNamed }
  return { text, cited }

/-- What a macro declares has scopes in its name, which an edit above it can change. So it counts by what it is. -/
def shapeOf (info : ConstantInfo) : MetaM String := do
  let env ← getEnv
  return (← spellOut (fun name => isWritten env name && !name.hasMacroScopes) info .whole).text

end LeanPolish
