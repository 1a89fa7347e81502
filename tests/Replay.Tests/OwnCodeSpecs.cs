namespace LeanPolish.Replay.Tests;

public sealed class OwnCodeSpecs
{
    [Theory]
    [InlineData("#eval 1", true)]
    [InlineData("dsimproc_decl fold (f _) := run", true)]
    [InlineData("@[tactic Lean.Parser.Tactic.omega] def run : Tactic := go", true)]
    [InlineData("@[simp, command_elab Lean.Parser.Command.check] def run : CommandElab := go", true)]
    [InlineData("attribute [local term_elab Lean.Parser.Term.app] run", true)]
    [InlineData("@[simp_by_my_library] def run := go", true)]
    [InlineData("@[simp ←, grind =] theorem t : f 0 = 0 := rfl", false)]
    [InlineData("attribute [-simp, local instance 10] t", false)]
    [InlineData("theorem t (xs : List Nat) : xs[0]? = xs.head? := by grind [tactic]", false)]
    public void A_text_that_could_run_code_is_told_from_one_that_cannot(string text, bool runsCode) =>
        Assert.Equal(runsCode, OwnCode.IsIn(text));
}
