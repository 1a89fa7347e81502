using static LeanPolish.Cli.Tests.RunFixture;

namespace LeanPolish.Cli.Tests;

/// <summary>The way from a model's samples to a training set.</summary>
public sealed class SampleSpecs : IDisposable
{
    internal static readonly string Example = Path.Combine(Places.Root, "examples", "samples", "training.toml");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Each_problem_gives_its_shortest_proof_and_a_second_run_does_no_work()
    {
        var first = await RunAsync(Example);
        var second = await RunAsync(Example);

        Assert.Equal(["verify", "vet", "select", "polish", "reverify", "curate"], Statuses(first).Keys);
        Assert.Equal(["cached"], Statuses(second).Values.Distinct());
        Assert.Equal(
            "3 of 8 training rows kept, 1 leak, 2 not_passed, 1 duplicate, 1 faulty_statement",
            $"{Stage(first, "curate")["result"]}"
        );

        var taught = Rows("sft")[0];
        Assert.Equal("sum_and_gap_g1", taught.Text("id"));
        Assert.EndsWith(": b = 3 := by\n  sorry\n```\n", taught.Text("prompt"));
        Assert.StartsWith("Both facts are linear.\n\n```lean4\ntheorem sum_and_gap", taught.Text("completion"));
        Assert.EndsWith(":= by\n  omega\n```", taught.Text("completion"));
        Assert.Equal(taught.Text("completion"), $"{Rows("messages")[0].Fields["messages"]![1]!["content"]}");

        var pairs = Rows("dpo").FindAll(pair => pair.Text("id") == "sum_and_gap_g1");
        Assert.Equal(["failed", "longer"], pairs.Select(pair => pair.Text("reason")));
        Assert.EndsWith("rfl\n```", pairs[0].Text("rejected"));
        Assert.False(File.Exists(scratch.PathOf("out/release/splits/sft/validation.jsonl")));
    }

    [ConsumerFact("lean")]
    public async Task Consumer_loads_the_training_sets()
    {
        Statuses(await RunAsync(Example));

        var loaded = await Consumers.LoadReleaseAsync(scratch.PathOf("out/release"));

        Assert.Equal(
            ["dpo", "messages", "sft", "theorems"],
            loaded["configs"]!.AsObject().Select(set => set.Key).Order()
        );
    }

    [NeedsFact("lean")]
    public async Task Without_a_passing_sample_the_run_fails_and_makes_no_release()
    {
        scratch.Write("samples.jsonl", """{"formal_statement": "theorem t : 1 = 2 := by sorry", "proof": "rfl"}""");

        var result = await RunAsync(scratch.Write("own.toml", "[samples]\npath = \"samples.jsonl\"\nheldout = []"));

        Assert.Equal((1, "skipped"), (result.ExitCode, $"{Stage(result, "curate")["status"]}"));
    }

    [Fact]
    public async Task Without_Lean_it_stops_with_3()
    {
        var command = ReproProcess.Command("all", Example, "--out", scratch.PathOf("out"));

        Assert.Equal(3, (await ReproProcess.RunAsync(WithoutLean(command))).ExitCode);
    }

    [Theory]
    [InlineData("Plan.\n```lean4\nomega\n```\n", "Plan.\n")]
    [InlineData("Try\n```lean\nrfl\n```\nNo.\n```lean\n  omega\n```", "Try\n```lean\nrfl\n```\nNo.\n")]
    [InlineData("Plan.\n```lean4\nomega\n```\nHere omega closes it.", null)]
    [InlineData("Plan.\n```lean4\nrfl\n```", null)]
    [InlineData("Only words.", null)]
    public void Reasoning_is_kept_only_if_it_ends_in_the_proof(string text, string? expected) =>
        Assert.Equal(expected, LeanBlock.ProseBefore("omega", text));

    private Task<ReproResult> RunAsync(string manifest) =>
        ReproProcess.RunAsync("all", manifest, "--out", scratch.PathOf("out"), "--json");

    private List<Row> Rows(string set) => [.. RowReader.Read(scratch.PathOf($"out/release/splits/{set}/train.jsonl"))];
}
