import LeanPolish.Document

/-! The syntax of a document's tactic proofs, and the proof states in which each tactic ran. -/

namespace LeanPolish
open Lean Elab Meta

structure Run where
  node : Nat
  context : ContextInfo
  info : TacticInfo
  /-- The environment before the command, which cannot hold the theorem being proved. -/
  outer : Environment

def Run.before (run : Run) (action : MetaM α) : IO α := { run.context with mctx := run.info.mctxBefore }.runMetaM {} action

def Run.after (run : Run) (action : MetaM α) : IO α := { run.context with mctx := run.info.mctxAfter }.runMetaM {} action

def localId (id : FVarId) : Nat := match id.name with | .num _ n => n | name => name.hash.toNat % 2 ^ 31

def localsIn (terms : List Expr) : Array Nat := (terms.foldl collectFVars {}).fvarIds.map localId

private structure Collector where
  nodes : Array Node := #[]
  index : Std.HashMap (Nat × Nat × SyntaxNodeKind) Nat := {}
  runs : Array Run := #[]
  /-- By node. -/
  heartbeats : Std.HashMap Nat Nat := {}

private def keyOf? (stx : Syntax) : Option (Nat × Nat × SyntaxNodeKind) :=
  return ((← stx.getPos? true).byteIdx, (← stx.getTailPos? true).byteIdx, stx.getKind)

private partial def collectNodes (command : Snapshot) (parent : Option Nat) (stx : Syntax) : StateM Collector Unit := do
  if stx.isOfKind choiceKind then return ← collectNodes command parent stx[0]
  if stx.isOfKind nullKind then return ← stx.getArgs.forM (collectNodes command parent)
  if stx.isAtom || stx.isOfKind hygieneInfoKind || stx.isQuot then return
  let some key@(start, stop, kind) := keyOf? stx | return
  let number := (← get).nodes.size
  let node := { kind := toString kind, start := command.now start, stop := command.now stop, parent := parent.getD number }
  modify fun s => { s with nodes := s.nodes.push node, index := s.index.insert key number }
  stx.getArgs.forM (collectNodes command number)

private partial def collectRuns (outer : Environment) (context? : Option ContextInfo) (enclosing : Option Nat) :
    InfoTree → StateM Collector Unit
  | .hole _ => pure ()
  | .context inner tree => collectRuns outer (inner.mergeIntoOuter? context?) enclosing tree
  | .node info children => do
    let mut enclosing := enclosing
    if let (.ofTacticInfo info, some context) := (info, context?) then
      if info.stx.getHeadInfo matches .original .. then
        let index := (← get).index
        if let some node := (keyOf? info.stx).bind (index[·]?) then
          -- A macro reports its syntax again around its expansion.
          unless enclosing == some node do modify fun s => { s with runs := s.runs.push { node, context, info, outer } }
          enclosing := node
    if let some (step, heartbeats) := stepCost? info then
      let index := (← get).index
      if let some node := (keyOf? step).bind (index[·]?) then
        modify fun s => { s with heartbeats := s.heartbeats.insert node (s.heartbeats.getD node 0 + heartbeats) }
    children.forM (collectRuns outer context? enclosing)

/-- The locals of the main goal after the run that its main goal before did not have. -/
def Run.introduced (run : Run) : Array LocalDecl :=
  match run.info.goalsBefore.head?.bind run.info.mctxBefore.findDecl?, run.info.goalsAfter.head?.bind run.info.mctxAfter.findDecl? with
  | some before, some after => after.lctx.foldl (init := #[]) fun found decl =>
    if before.lctx.contains decl.fvarId then found else found.push decl
  | _, _ => #[]

def isNameable (context : LocalContext) (decl : LocalDecl) : Bool :=
  !decl.isImplementationDetail && !decl.userName.hasMacroScopes && (context.findFromUserName? decl.userName).any (·.fvarId == decl.fvarId)

private def restated (fact : LocalDecl) : MetaM (Array LocalDecl) := do
  let type ← instantiateMVars fact.type
  let context ← getLCtx
  (context.foldl Array.push #[]).filterM fun decl => do
    if (← instantiateMVars decl.type).consumeMData != type.consumeMData then return false
    return isNameable context decl

private def Run.summarize (run : Run) (isStep : Bool) (heartbeats : Option Nat) : IO RunSummary := do
  let { goalsBefore, goalsAfter, .. } := run.info
  let asLocal (decl : LocalDecl) : Local := { id := localId decl.fvarId, name := toString decl.userName.eraseMacroScopes }
  let introduces := if isStep then run.introduced else #[]
  let isProp ← run.before <| try goalsBefore.allM fun goal => goal.withContext do isProp (← goal.getType) catch _ => pure false
  let (uses, restates) ← if !isStep then pure (#[], #[]) else run.after do
    try
      let restates ← match goalsBefore, introduces with
        | goal :: _, #[fact] => goal.withContext (restated fact)
        | _, _ => pure #[]
      return (localsIn (← goalsBefore.mapM (instantiateMVars <| .mvar ·)), restates)
    catch _ => return (#[], #[])
  return {
    node := run.node, goalsBefore := goalsBefore.length, goalsAfter := goalsAfter.length, unchanged := goalsBefore == goalsAfter
    hypotheses := ((goalsBefore.head?.bind run.info.mctxBefore.findDecl?).map (·.lctx.numIndices)).getD 0
    isProp, uses, introduces := introduces.map asLocal, restates := restates.map asLocal, heartbeats
  }

private def holdsProof (stx : Syntax) : Bool :=
  [``Parser.Tactic.tacticSeq, ``Parser.Command.theorem, ``Parser.Command.example, `lemma].contains stx.getKind

def Document.outline (doc : Document) : IO (Outline × Array Run) := do
  let collect : StateM Collector Unit := doc.commands.forM fun command => do
    if (command.stx.find? holdsProof).isSome then
      modify ({ · with index := {} })
      collectNodes command none command.stx
      command.after.state.infoState.trees.forM (collectRuns command.before.state.env none none)
  let { nodes, runs, heartbeats, .. } := (collect.run {}).2
  let sequences := [``Parser.Tactic.tacticSeq1Indented, ``Parser.Tactic.tacticSeqBracketed].map toString
  let isStep (run : Run) := (nodes[run.node]?.bind (nodes[·.parent]?)).any (sequences.contains ·.kind)
  return ({ nodes, runs := ← runs.mapM fun run => run.summarize (isStep run) heartbeats[run.node]? }, runs)

end LeanPolish
