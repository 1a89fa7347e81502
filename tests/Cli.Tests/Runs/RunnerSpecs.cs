namespace LeanPolish.Cli.Tests;

/// <summary>A manifest run from C#, on released rows so that no Lean is needed.</summary>
public sealed class RunnerSpecs : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<string> said = [];
    private readonly RunOptions options;

    public RunnerSpecs()
    {
        scratch.Write("proofs/A.lean", "theorem a : 1 = 1 := by decide\n");
        var shard = scratch.Write(
            "shards/mine/training_pairs.jsonl",
            """
            {"type": "tactic_replacement", "file": "proofs/A.lean", "start_byte": 24, "end_byte": 30,
             "original": "decide", "replacement": "rfl"}
            """.ReplaceLineEndings("") + "\n"
        );
        var manifest = scratch.Write(
            "mine.toml",
            $$"""
            [[corpus]]
            name = "mine"
            path = "proofs"
            source = "release"
            shards = [{ file = "training_pairs.jsonl", sha256 = "{{Sha256.OfFile(shard)}}" }]
            """
        );
        options = new RunOptions
        {
            Manifest = manifest,
            Out = scratch.PathOf("out"),
            Only = ["polish", "replay"],
            SpliceOnly = true,
            Say = said.Add,
        };
    }

    [Fact]
    public async Task A_run_returns_its_stages_and_a_second_one_finds_them_done()
    {
        var first = await Runner.RunAsync(options);
        var second = await Runner.RunAsync(options);

        Assert.Equal((StageStatus.Ran, StageStatus.Cached), (first.Stages[1].Status, second.Stages[1].Status));
        Assert.Single(said, "replay:mine: 1 rows, 1 splice_ok");
    }

    [Fact]
    public async Task A_rehearsal_writes_nothing()
    {
        var rehearsal = await Runner.RehearseAsync(options);

        Assert.Equal([StageStatus.Saved, StageStatus.Ran], rehearsal.Stages.Take(2).Select(stage => stage.Status));
        Assert.False(Path.Exists(options.Out));
    }

    [Theory]
    [InlineData(0, 1, "Limit")]
    [InlineData(1, 0, "Workers")]
    public async Task A_count_below_one_is_refused(int limit, int workers, string named)
    {
        var wrong = options with { Limit = limit, Workers = workers };

        var error = await Assert.ThrowsAsync<InputException>(() => Runner.RunAsync(wrong));

        Assert.StartsWith(named, error.Message);
    }

    public void Dispose() => scratch.Dispose();
}
