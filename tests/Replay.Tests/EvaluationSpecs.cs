namespace LeanPolish.Replay.Tests;

public sealed class EvaluationSpecs : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_interval_is_close_to_the_normal_one_and_pairing_narrows_a_difference()
    {
        ScoredProblem Problem(int number) =>
            new($"p{number}", $"{number}", [], [new("a", number < 200, "", []), new("b", number < 180, "", [])]);
        var evaluation = new Evaluation([.. Enumerable.Range(0, 400).Select(Problem)], ["a", "b"], Columns: []);

        var share = evaluation.Groups().First().PassAtK[1];
        var comparison = evaluation.Comparisons().Single();

        Assert.Equal(0.5 - (1.96 * 0.025), share.Low, tolerance: 0.005);
        Assert.Equal(0.5 + (1.96 * 0.025), share.High, tolerance: 0.005);
        Assert.Equal(0.05, comparison.Difference[1].Mean, tolerance: 1e-9);
        Assert.Equal(0.05 - (1.96 * Math.Sqrt(0.05 * 0.95 / 400)), comparison.Difference[1].Low, tolerance: 0.005);
        Assert.Equal((20, 0), (comparison.OnlyFirst.Count, comparison.OnlySecond.Count));
    }

    [NeedsFact("lean")]
    public async Task Two_models_are_scored_apart_by_split_and_by_cause()
    {
        var benchmark = Table(
            "benchmark",
            Problem("=one", "test"),
            Problem("<b>two", "test"),
            Problem("three", "valid")
        );
        var first = Table("a", Answer("=one", "omega"), Answer("=one", "exact ("), Answer("<b>two", "exact nothing"));
        var second = Table("b", Answer("=one", "assumption"), Answer("<b>two", "omega"), Answer("three", "skip"));

        var summary = await VerifyAsync([$"a={first}", $"b={second}"], new() { Statements = [benchmark] });

        Assert.Equal(
            ["a  1/3", "b  1/3", "a test 1/2", "b test 1/2", "a valid 0/1", "b valid 0/1"],
            summary.Groups.Select(group => $"{group.Model} {group.Value} {group.Solved}/{group.Problems}")
        );
        Assert.Equal(
            ["a syntax", "a unknown_name", "b tactic:assumption", "b unsolved_goals"],
            summary.Causes.Select(count => $"{count.Model} {count.Cause}")
        );
        Assert.Equal(["=one", "<b>two"], summary.Comparisons[0].OnlyFirst.Concat(summary.Comparisons[0].OnlySecond));
        Assert.Equal(
            "aaabbb",
            string.Concat(RowReader.Read(scratch.PathOf("out/verified.jsonl")).Select(row => row.Text("model")))
        );
        Assert.Equal(
            ["model,problem,split,samples,passed,solved,commonest_cause", "a,'=one,test,2,1,true,syntax"],
            File.ReadLines(scratch.PathOf("out/problems.csv")).Take(2).Select(line => line.Replace("\"", ""))
        );
        Assert.DoesNotContain("<b>", File.ReadAllText(scratch.PathOf("out/scores.html")));
    }

    [NeedsFact("lean")]
    public async Task Stopping_at_the_first_pass_scores_the_samples_in_their_order()
    {
        var benchmark = Table("benchmark", Problem("one", "test"));
        var samples = Table(
            "a",
            Answer("one", "skip"),
            Answer("one", "omega"),
            Answer("one", "omega"),
            Answer("one", "skip")
        );

        var summary = await VerifyAsync([samples], new() { Statements = [benchmark], FirstPass = true });

        Assert.Equal(2, summary.Verdicts["skipped"]);
        Assert.Equal([0.0, 1.0, 1.0], summary.PassAtK.Values);
    }

    [Fact]
    public async Task A_column_to_group_by_must_exist()
    {
        var samples = Table("a", new { Code = "theorem t : True := trivial" });

        var error = await Assert.ThrowsAsync<InputException>(() => VerifyAsync([samples], new() { By = ["level"] }));

        Assert.Contains("`level`", error.Message);
    }

    private static string StatementOf(string id) =>
        $"theorem t (a b : Nat) (h : a + {id.Length} < b) : a < b := by\n  ";

    private static object Problem(string id, string split) =>
        new
        {
            id,
            split,
            FormalStatement = StatementOf(id) + "sorry",
        };

    private static object Answer(string id, string proof) => new { id, Code = StatementOf(id) + proof };

    private string Table(string name, params object[] rows)
    {
        Json.WriteLines(scratch.PathOf($"{name}.jsonl"), rows);
        return scratch.PathOf($"{name}.jsonl");
    }

    private Task<ProofSummary> VerifyAsync(string[] paths, VerifyOptions options) =>
        ProofVerifier.RunAsync(paths, scratch.PathOf("out"), options, default);
}
