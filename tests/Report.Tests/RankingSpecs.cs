namespace LeanPolish.Report.Tests;

public sealed class RankingSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    // Best are ring and abel in a, and omega in b. Pool c has no best, and so counts only towards AUROC.
    public RankingSpecs()
    {
        scratch.Lines(
            "pools/cm_c.jsonl",
            SampleRun.Pool(
                "a",
                ("rfl", "rejected_kernel"),
                ("ring", "chosen"),
                ("abel", "valid_not_chosen"),
                ("linarith", "valid_not_chosen"),
                ("ext", "skipped_length")
            ),
            SampleRun.Pool("b", ("decide", "rejected_quality"), ("omega", "chosen")),
            SampleRun.Pool("c", ("rfl", "timeout"))
        );
        scratch.Lines(
            "pools/t_train.jsonl",
            SampleRun.Pool("t", ("linarith", "valid_not_chosen"), ("omega", "chosen"))
        );
        scratch.Lines(
            "scores/full.jsonl",
            new
            {
                Key = "c|a|0|20|0",
                RkFullBest = 1.0,
                RkFullValid = 0.5,
            },
            new
            {
                Key = "c|a|0|20|1",
                RkFullBest = 1.0,
                RkFullValid = 0.9,
            },
            new
            {
                Key = "c|b|0|20|1",
                RkFullBest = -5.0,
                RkFullValid = 0.5,
            }
        );
        scratch.Lines("scores/nogoal.jsonl", new { Key = "c|a|0|20|0", RkNogoal = 1 });
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("menu_last", "50.0")]
    [InlineData("menu_first", "0.0")]
    [InlineData("random", "50.0")]
    [InlineData("shortest", "50.0")]
    [InlineData("tactic_prior", "75.0")]
    [InlineData("first_success", "50.0")]
    [InlineData("rk_full", "75.0")]
    [InlineData("rk_nogoal", "25.0")]
    public void Top_one_shares_the_credit_among_ties(string method, string expected)
    {
        var cell = Measure().Find("3", method, "top1")!;

        Assert.Equal((expected, Source.Rows), (cell.Value, cell.Source));
    }

    [Fact]
    public void Auroc_uses_the_validity_head_on_every_candidate_that_ran()
    {
        // Valid: 0.9, 0.5 and three unscored. Invalid: 0.5 and one unscored. Of ten pairs, 2 + 1.5 + 3 × 0.5 are won.
        Assert.Equal(new Fraction(5, 10), Measure().Evidence.Counts.Find("ranking/rk_full/auroc")!.Value);

        // Valid: places 1, 2, 3, 0 and 1. Invalid: place 0 twice. Only the valid one in place 0 ties.
        Assert.Equal(new Fraction(9, 10), Measure().Evidence.Counts.Find("ranking/menu_last/auroc")!.Value);
    }

    // The ranker saves half of 16 characters in a and all 15 in b.
    [Fact]
    public void Savings_are_a_share_of_the_oracles() =>
        Assert.Equal("74", Measure().Find("S3", "rk_full", "savings")!.Value);

    [Fact]
    public void The_goal_ablation_is_paired() =>
        Assert.Equal(["50.0", "50.0", "50.0"], Measure().LinesOf<PairedTable>()[^1].Cells.Select(cell => cell!.Value));

    [Fact]
    public void A_method_without_scores_keeps_its_saved_count() =>
        Assert.Equal(
            (Source.Counts, Status.Match),
            Measure().Find("3", "lp_dsp7b_sum", "top1") is { } cell ? (cell.Source, cell.Status) : default
        );

    private Findings Measure() => new(SavedCheckout.Read(scratch.Root));
}
