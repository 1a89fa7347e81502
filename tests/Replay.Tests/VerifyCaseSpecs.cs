namespace LeanPolish.Replay.Tests;

/// <summary>Cheats, honest answers and the tables of real harnesses. Each row says what it expects.</summary>
public sealed class VerifyCaseSpecs : IDisposable
{
    private static readonly string Cases = Path.Combine(Places.Root, "tests", "Replay.Tests", "Verify");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsTheory("lean")]
    [InlineData(ReplayMode.Warm)]
    [InlineData(ReplayMode.Fresh)]
    public async Task Every_row_gets_what_it_expects(ReplayMode mode)
    {
        string[] folders = [Path.Combine(Cases, "verify"), Path.Combine(Cases, "harnesses")];

        var summary = await ProofVerifier.RunAsync(
            folders,
            scratch.Root,
            new() { Lean = new() { Mode = mode } },
            default
        );

        Assert.Equal(25, summary.Total);
        Assert.All(RowReader.Read(scratch.PathOf("verified.jsonl")), row =>
            Assert.True(
                row.Text("expect") == "pass" == (row.Text("verdict") == "pass"),
                row.Fields.ToJsonString(Json.Compact)
            )
        );
    }

    [NeedsFact("lean")]
    public async Task Without_the_worker_no_cheat_passes_and_plain_answers_do()
    {
        string[] folders = [Path.Combine(Cases, "verify"), Path.Combine(Cases, "harnesses")];

        await ProofVerifier.RunAsync(
            folders,
            scratch.Root,
            new() { Lean = new() { Mode = ReplayMode.Plain } },
            default
        );

        var byExpectation = RowReader
            .Read(scratch.PathOf("verified.jsonl"))
            .ToLookup(row => row.Text("expect") == "pass", row => row.Text("verdict"));
        Assert.DoesNotContain("pass", byExpectation[false]);
        Assert.Contains("pass", byExpectation[true]);
        Assert.Empty(byExpectation[true].Except(["pass", "verifier_error"]));
    }

    [NeedsFact("lean")]
    public async Task The_self_test_holds()
    {
        var checks = await SelfTest.RunAsync(await RealLean.GetAsync(), default);

        Assert.Equal(Enumerable.Repeat(Health.Found, 13), checks.Select(check => check.Status));
    }

    [NeedsFact("lean")]
    public async Task The_benchmark_is_the_denominator()
    {
        var summary = await ScoreAsync("samples.jsonl", [Path.Combine(Cases, "scores", "Benchmark.lean")]);

        Assert.Equal((1, 3, 1), (summary.Solved, summary.Problems, summary.WithoutSamples));
        Assert.Equal([0.5 / 3, 1.0 / 3], summary.PassAtK.Values);
    }

    [NeedsFact("lean")]
    public async Task Problems_with_one_text_and_other_definitions_are_counted_apart()
    {
        var summary = await ScoreAsync("same_text.jsonl", []);

        Assert.Equal((1, 4, 0.25), (summary.Solved, summary.Problems, summary.PassAtK[1]));
    }

    private Task<ProofSummary> ScoreAsync(string samples, string[] statements) =>
        ProofVerifier.RunAsync(
            [Path.Combine(Cases, "scores", samples)],
            scratch.Root,
            new() { Statements = statements },
            default
        );
}
