namespace LeanPolish.Cli.Tests;

public sealed class RunComparisonSpecs
{
    [Theory]
    [InlineData("Eq _uniq.563 _uniq.570", "Eq _uniq.564 _uniq.1001", true)]
    [InlineData("?m.7 = x._@.Case.12._hygCtx._hyg.5", "?m.8 = x._@.Case.99._hygCtx._hyg.6", true)]
    [InlineData("Eq _uniq.563 _uniq.563", "Eq _uniq.564 _uniq.565", false)]
    [InlineData("Eq _uniq.563 1", "Eq _uniq.564 2", false)]
    public void Goals_agree_if_only_the_numbering_of_leans_ids_differs(string first, string second, bool agree) =>
        Assert.Equal(agree, Agree(first, second));

    [Fact]
    public void A_goal_that_was_cut_is_compared_as_far_as_both_reach()
    {
        static string Cut(string id, string head) =>
            $"{head} {string.Concat(Enumerable.Repeat($"(f {id}) ", 500))}"[..4000];

        Assert.True(Agree(Cut("_uniq.999", "Eq"), Cut("_uniq.1000", "Eq")));
        Assert.False(Agree(Cut("_uniq.999", "Eq"), Cut("_uniq.1000", "Ne")));
    }

    private static bool Agree(string first, string second)
    {
        using var scratch = new Scratch();
        foreach (var (run, goal) in new[] { ("first", first), ("second", second) })
        {
            Json.WriteLines(
                scratch.PathOf($"{run}/rows.jsonl"),
                [new { GoalType = goal, GoalTypeSha256 = GoalHash.Of(goal) }]
            );
        }

        return RunComparison.Of(scratch.PathOf("first"), scratch.PathOf("second")).Agree;
    }
}
