import Lean

/-! Propositions spelled with `∀` and `¬` alone, so that a negation is known wherever it has been pushed to. -/

namespace LeanPolish
open Lean

def negated (p : Expr) : Expr := p.not?.getD (mkNot p)

private def every (type body : Expr) : Expr := .forallE `x type body .default

/-- Classically the same proposition. It is for comparing only, and takes a term whose proofs have been erased. -/
partial def withForallAndNot (p : Expr) : Expr :=
  let implies (a b : Expr) := every a (b.liftLooseBVars 0 1)
  match p, p.getAppFn.constName?, p.getAppArgs with
  | .forallE _ type body _, _, _ =>
    if body.isConstOf ``False then negated (withForallAndNot type) else every (withForallAndNot type) (withForallAndNot body)
  | _, some ``Not, #[a] => negated (withForallAndNot a)
  | _, some ``Ne, #[type, a, b] => mkNot (mkApp3 (.const ``Eq p.getAppFn.constLevels!) type a b)
  | _, some ``And, #[a, b] => negated (implies (withForallAndNot a) (negated (withForallAndNot b)))
  | _, some ``Or, #[a, b] => implies (negated (withForallAndNot a)) (withForallAndNot b)
  | _, some ``Exists, #[type, .lam _ _ body _] => negated (every (withForallAndNot type) (negated (withForallAndNot body)))
  | _, _, _ => p

end LeanPolish
