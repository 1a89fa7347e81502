using static LeanPolish.Report.Tests.SampleRun;

namespace LeanPolish.Report.Tests;

public sealed class EditingSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public EditingSpecs()
    {
        scratch.Lines(
            "eval_sites_c.jsonl",
            Site("a", 0, "have h := x", ""),
            Site("a", 1, "exact foo h", "omega"),
            Site("b", 2, "norm_num", "exact h"),
            Site("b", 3, "simp [a]", "rfl")
        );
        scratch.Lines(
            "one/x.kernel_verified.jsonl",
            Output("a", 0, 0, "", "pass"),
            Output("a", 1, 0, "exact h", "pass"),
            Output("a", 1, 0, "omega", "pass"),
            Output("b", 2, 0, "simp", "pass"),
            Output("b", 3, 0, "rfl", "pass")
        );
        scratch.Lines("two/y.kernel_verified.jsonl", Output("b", 3, 0, "rfl", "timeout"));
    }

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_reference_needs_no_verdict_and_sums_negative_savings() =>
        Assert.Equal(["75.0", "66.7", "8"], Row(Measure(), "reference"));

    [Fact]
    public void The_delete_rule_deletes_where_the_prompt_shows_no_goal() =>
        Assert.Equal(["25.0", "0.0", "4"], Row(Measure(), "delete_rule"));

    [Fact]
    public void A_success_is_shorter_and_has_only_passes()
    {
        // In order: saves 4; saves 1; passes but is no shorter; has a pass and a timeout.
        scratch.Lines(
            "cands_m.jsonl",
            Output("a", 0, "greedy", ""),
            Output("a", 1, "greedy", "exact h"),
            Output("b", 2, "greedy", "simp"),
            Output("b", 3, "greedy", "rfl")
        );

        var findings = Measure();

        Assert.Equal(["50.0", "33.3", "5"], Row(findings, "m"));
        Assert.Equal(["50.0", "0.0", "100.0", "50.0"], Values(findings, "S1", "run:c/m"));
    }

    [Fact]
    public void An_output_without_a_verdict_fails_and_samples_do_not_count()
    {
        scratch.Lines("cands_m.jsonl", Output("a", 1, "greedy", "ring"), Output("a", 0, 0, ""));

        Assert.Equal(["0.0", "0.0", "0"], Row(Measure(), "m"));
    }

    [Fact]
    public void Best_of_four_takes_the_first_sample_on_ties()
    {
        // The samples save 1, 0, 0 and 2. The two shortest fail, and the ranker ties the first with the last.
        object[] outputs =
        [
            Output("a", 1, 3, "omega", score: 0.5),
            Output("a", 1, 0, "exact h", score: 0.5),
            Output("a", 1, 1, "ring", score: 0),
            Output("a", 1, 2, "simp", score: -1),
            Output("a", 1, "greedy", "omega", score: 9),
        ];
        scratch.Lines("cands_m.jsonl", outputs);
        scratch.Lines("selection_scores_m.jsonl", outputs);

        var choices = Measure().Evidence.Counts.At("selection", "m", "c");

        Assert.Equal(
            ["2", "3/4", "1", "0", "2"],
            new[] { "greedy", "random", "ranker", "shortest", "oracle" }.Select(name => $"{choices[name]!.Value}")
        );
    }

    [Fact]
    public void Methods_are_paired_with_the_best()
    {
        scratch.Lines("cands_good.jsonl", Output("a", 0, "greedy", ""), Output("a", 1, "greedy", "omega"));
        scratch.Lines("cands_bad.jsonl", Output("a", 0, "greedy", ""));

        Assert.Equal(["25.0", "0.0", "50.0"], Values(Measure(), "S4", "run:editing/c/good/bad"));
    }

    [Fact]
    public void A_record_that_lacks_a_field_is_named()
    {
        scratch.Lines("cands_m.jsonl", Output("a", 0, "greedy", ""), Output("a", 1, "best", ""));

        Assert.Contains(
            "cands_m.jsonl, line 2: \"decoding_index\" must be",
            Assert.Throws<InputException>(Measure).Message
        );
    }

    private static IEnumerable<string> Row(Findings findings, string method) => Values(findings, "2", $"run:{method}");

    private static IEnumerable<string> Values(Findings findings, string table, string row) =>
        findings
            .Grids.SelectMany(grid => grid.Cells)
            .Where(cell => cell.Table == table && cell.Row == row)
            .Select(cell => cell.Value);

    private Findings Measure()
    {
        var counts = new Counts();
        EditingRecords.Read(scratch.Root)!.CountInto(counts);
        return new(new(counts, IsRun: true));
    }
}
