namespace LeanPolish.Learn.Tests;

public sealed class SelectionSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_ranker_scores_every_sample_and_prefers_the_one_that_fits_the_goal()
    {
        var pools = MadeUpPools.Of("train", 0, 300).Save(scratch, "pools.jsonl");

        var scores = SelectionScores.Of(Outputs("linarith", "ring", "", "omega", "omega"), [pools], default);

        Assert.Equal([0, 1, 2, 3], scores.Select(score => (int)score["decoding_index"]!));
        Assert.Equal(2, (int)scores.MaxBy(score => (double)score["score"]!)!["decoding_index"]!);
        Assert.Equal(Sha256.Of("A.lean:0:9:ring"), (string?)scores[0]["key"]);
    }

    [Fact]
    public void Too_few_pools_are_explained()
    {
        var pools = MadeUpPools.Of("train", 0, 3).Save(scratch, "pools.jsonl");

        var error = Assert.Throws<InputException>(() => SelectionScores.Of(Outputs("rfl", "ring"), [pools], default));

        Assert.Contains("--complete-menu", error.Message);
    }

    /// <summary>The greedy output and then the samples, at a site of linear arithmetic on natural numbers.</summary>
    private List<EditOutput> Outputs(params string[] texts)
    {
        var rows = scratch.Write(
            "sites.jsonl",
            """{"type":"tactic_replacement","corpus":"test","file":"A.lean","start_byte":0,"end_byte":9,"original":"simp_all [mul_comm] <;> aesop","replacement":"omega","goal_state":"x : ℕ\nh : x > 1000\n⊢ x > 0"}"""
        );
        var site = TeacherSite.Read([rows], new Dictionary<string, int>()).Single();
        return
        [
            .. texts.Select(
                (text, at) =>
                    new EditOutput(
                        site,
                        new(text, Finish.Stop) { Index = at == 0 ? SavedGenerations.Greedy : $"{at - 1}" }
                    )
            ),
        ];
    }
}
