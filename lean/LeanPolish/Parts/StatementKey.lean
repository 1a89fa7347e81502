import LeanPolish.Session

/-!
A key for a statement's type. It ignores names, universes, proofs, binder brackets, the order of a proposition's
hypotheses and variables, and the direction of `<`, `≤` and `⊆`. The file's own definitions are unfolded.
-/

namespace LeanPolish.StatementKey
open Lean Meta

inductive Tree where
  | leaf (label : UInt64)
  | var (index : Nat)
  | node (label : UInt64) (children : Array Tree)
  /-- The binders of a proposition, in no order. -/
  | bag (binders : Array Tree)
  deriving Inhabited

def mix (a b : UInt64) : UInt64 :=
  let h := a * 0xBF58476D1CE4E5B9 + 0x9E3779B97F4A7C15
  let h := (h ^^^ (h >>> 29) ^^^ b) * 0x94D049BB133111EB
  h ^^^ (h >>> 32)

partial def Tree.key (colours : Array UInt64) : Tree → UInt64
  | .leaf label => label
  | .var index => mix 1 colours[index]!
  | .node label children => children.foldl (fun key child => mix key (child.key colours)) (mix 2 label)
  | .bag binders => mix 3 (binders.foldl (fun sum binder => sum + mix 4 (binder.key colours)) 0)

/-- Gives each variable the key of the tree as seen from it. -/
def Tree.refine (tree : Tree) (colours : Array UInt64) : Array UInt64 :=
  (Array.range colours.size).map fun index => tree.key (colours.modify index (mix 5))

/-- The variables that share their colour with a later one. -/
def tied (colours : Array UInt64) : Array Nat :=
  (Array.range colours.size).filter fun index => (colours.extract (index + 1) colours.size).contains colours[index]!

/-- Tells the variables apart by where they occur. Where nothing does, any one of them may go first. -/
def Tree.colours (tree : Tree) (count : Nat) : Array UInt64 := Id.run do
  let mut colours := (Array.range count).map fun _ => (0 : UInt64)
  let mut ties := count
  for _ in [0:2 * count + 2] do
    colours := tree.refine colours
    let rest := tied colours
    let some first := rest[0]? | return colours
    if rest.size ≥ ties then
      let least := rest.foldl (fun least index => if colours[index]! < colours[least]! then index else least) first
      colours := colours.modify least (mix 6)
    ties := rest.size
  return (Array.range count).map (·.toUInt64)

/-- The variables that the tree uses, in the order in which they were met. -/
abbrev BuildM := StateRefT (Array Expr) MetaM

def label (text : String) : UInt64 := hash text

/-- `a > b` as `b < a`, and the like. -/
def unfoldConverse? (e : Expr) : MetaM (Option Expr) := do
  let some name := e.getAppFn.constName? | return none
  unless [`GT.gt, `GE.ge, `Ne, `Superset, `SSuperset].contains name do return none
  delta? e

mutual

partial def build (e : Expr) : BuildM Tree := do
  if ← isProof e then return .leaf (label "proof")
  if let some unfolded ← unfoldConverse? e then return ← build unfolded
  match e with
  | .mdata _ e => build e
  | .fvar _ =>
    unless (← get).contains e do modify (·.push e)
    return .var (Compat.indexOf (← get) e)
  | .const name _ =>
    let some info := localConstant? (← getEnv) name | return .leaf (label (toString name))
    return .leaf (label s!"{name} {← shapeOf info}")
  | .sort level => return .leaf (if level.hasParam then label "Sort*" else label s!"Sort {level.normalize}")
  | .app .. => return .node (label "apply") (← (#[e.getAppFn] ++ e.getAppArgs).mapM build)
  | .proj _ index e => return .node (label s!"field {index}") #[← build e]
  | .letE _ _ value body _ => build (body.instantiate1 value)
  | .lam name type body info => withLocalDecl name info type fun x => ordered "fun" x (body.instantiate1 x)
  | .forallE name type body info =>
    if ← isProp e then
      forallTelescope e fun xs conclusion => do
        let conclusion ← build conclusion
        return .node (label "claim") #[.bag (← xs.reverse.mapM binder), conclusion]
    else
      withLocalDecl name info type fun x => ordered "pi" x (body.instantiate1 x)
  | _ => return .leaf (label (toString e))

/-- It comes after all that the variable is in scope for, and so knows whether it is used. -/
partial def binder (x : Expr) : BuildM Tree := do
  let used ← get
  let name := if used.contains x then Tree.var (Compat.indexOf used x) else .leaf 0
  return .node (label "binder") #[name, ← build (← inferType x)]

partial def ordered (kind : String) (x body : Expr) : BuildM Tree := do
  let body ← build body
  return .node (label kind) #[← binder x, body]

end

/-- An answer that is left as `sorry` stays folded, as two of those need not be the same. -/
def unfoldOwn (env : Environment) (type : Expr) : MetaM Expr := do
  let isOwn (name : Name) := match localConstant? env name with
    | some (.defnInfo definition) => !definition.value.hasSorry && definition.safety == .safe
    | _ => false
  Core.betaReduce (← deltaExpand type isOwn)

end StatementKey

open Lean StatementKey in
/-- The key of the declaration of this name, in whatever namespace the file put it. -/
def statementKey (env : Environment) (name : String) : IO String := runIn env do
  let found := env.constants.map₂.foldl (init := none) fun found constant info =>
    if constant.components.getLast? == some name.toName then some info else found
  let some info := found | throwError "{name} is not declared"
  let (tree, variables) ← (build (← unfoldOwn env info.type)).run #[]
  return toString (tree.key (tree.colours variables.size))

def StatementKey.part : Part where
  requests := [("statementKey", reply fun name => do statementKey (← current).1.doc.cursor.state.env name)]

end LeanPolish
