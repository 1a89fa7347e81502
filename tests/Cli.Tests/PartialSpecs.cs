using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

/// <summary>Files in progress: with errors, with <c>sorry</c>, with a declaration that hangs.</summary>
public sealed class PartialSpecs : IDisposable
{
    private const string Spare = "\n  have spare : 1 ≤ 2 := by decide";

    private const string Draft = $"""
        theorem first (a : Nat) : a = a := by{Spare}
          rfl
        theorem open_problem (n : Nat) : n ≤ n * n := by
          have idle : 1 ≤ 2 := by decide
          sorry
        theorem old (n : Nat) : n + 0 = n := by
          have idle : 1 ≤ 2 := by decide
          exact Nat.gone_lemma n
        theorem cut_short : 1 = 1 := by exact
        theorem stuck : True := by
          sleep 1000000
          trivial
        theorem cites (n : Nat) : n ≤ n * n := by{Spare}
          exact open_problem n
        theorem last (a : Nat) : a ≤ a := by{Spare}
          exact a.le_refl

        """;

    private readonly Scratch scratch = new();

    [NeedsTheory("lean")]
    [InlineData("one_sorry", "holds_sorry")]
    [InlineData("one_broken", "does_not_compile")]
    public async Task A_file_that_fails_whole_is_shortened_on_request(string name, string cause)
    {
        var path = Path.Combine(Places.Root, "tests", "Cli.Tests", "Cases", $"{name}.lean");
        string[] polish = ["polish", path, "--profile", "max", "--fixpoint", "--out", scratch.PathOf("out")];

        var refused = await ReproProcess.RunAsync(polish);
        var partial = await ReproProcess.RunAsync([.. polish, "--partial"]);

        Assert.Equal((1, 0), (refused.ExitCode, partial.ExitCode));
        Assert.Contains("--partial", refused.Error);
        Assert.Equal(cause, (string)Assert.Single(Left(name))["cause"]!);

        var shortened = await File.ReadAllLinesAsync(scratch.PathOf($"out/{name}_shortened.lean"));
        Assert.Equal(File.ReadLines(path).Last(), shortened[^1]);
        Assert.DoesNotContain(shortened, line => line.Contains("have", StringComparison.Ordinal));
    }

    [NeedsFact("lean")]
    public async Task Each_bad_declaration_costs_only_itself_and_the_rows_replay()
    {
        var text = Draft.ReplaceLineEndings("\r\n");
        var path = scratch.Write("Draft.lean", text);

        await ReproProcess.RunAsync(
            "polish",
            path,
            "--partial",
            "--skip-phase1",
            "--timeout",
            "10",
            "--out",
            scratch.PathOf("out")
        );
        var replayed = await ReproProcess.RunAsync(
            "replay",
            scratch.PathOf("out"),
            "--root",
            scratch.Root,
            "--mode",
            "warm",
            "--jobs",
            "1",
            "--timeout-sec",
            "10",
            "--out",
            scratch.PathOf("verdicts"),
            "--json"
        );

        Assert.Equal(
            text.Replace(Spare.ReplaceLineEndings("\r\n"), "", StringComparison.Ordinal),
            await File.ReadAllTextAsync(scratch.PathOf("out/Draft_shortened.lean"))
        );
        Assert.Equal(
            ["open_problem 4 holds_sorry", "old 7 does_not_compile", "cut_short 10 does_not_compile", "stuck 11 hangs"],
            Left("Draft").Select(left => $"{left["name"]} {left["line"]} {left["cause"]}")
        );
        Assert.Equal("""{"pass":3}""", replayed.Json["verdicts"]!.ToJsonString());
        Assert.All(RowReader.Read(scratch.PathOf("out/training_pairs.jsonl")), row =>
            Assert.True((bool)row.Fields["file_incomplete"]!)
        );
    }

    public void Dispose() => scratch.Dispose();

    private IEnumerable<JsonNode> Left(string name)
    {
        var report = JsonNode.Parse(File.ReadAllText(scratch.PathOf($"out/{name}_report.json")))!;
        return report["left"]!.AsArray().OfType<JsonNode>();
    }
}
