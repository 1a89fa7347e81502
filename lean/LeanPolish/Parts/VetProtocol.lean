import Lean

/-! The messages of the request `vet`. -/

namespace LeanPolish
open Lean

/-- Asks about the last statement of the document. -/
structure VetRequest where
  /-- Tactics to try on the statement, on its negation, and on `False` under its hypotheses. -/
  closers : Array String
  /-- Tactics to try on what keeps an operation from rounding or from giving a junk value. -/
  guards : Array String
  /-- For each attempt. -/
  heartbeats : Nat
  /-- For the whole search for a counterexample. -/
  searchHeartbeats : Nat
  deriving FromJson

structure Variable where
  name : String
  isAutoBound : Bool
  isUsed : Bool
  deriving ToJson

structure Hazard where
  /-- `subtraction`, `division`, `inverse`, `root` or `logarithm`. -/
  operation : String
  term : String
  type : String
  deriving ToJson

structure Counterexample where
  /-- A value for each variable and a proof for each hypothesis, in order. -/
  arguments : Array String := #[]
  /-- Such as `n = 0`. -/
  values : Array String := #[]
  /-- The tactic that refutes the conclusion for them. -/
  refutation : String := ""
  deriving ToJson

/-- The tactics in it have closed a goal, which is not yet a proof. -/
structure Examined where
  statement : String
  /-- The statement with its types spelled out. -/
  explicit : String
  variables : Array Variable
  hazards : Array Hazard
  contradiction : Option String
  closer : Option String
  counterexample : Option Counterexample
  refutation : Option String
  deriving ToJson

end LeanPolish
