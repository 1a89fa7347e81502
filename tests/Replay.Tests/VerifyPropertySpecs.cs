using System.Text.Json.Nodes;
using Xunit.Abstractions;

namespace LeanPolish.Replay.Tests;

/// <summary>Seeded answers, in every form of table.</summary>
public sealed class VerifyPropertySpecs(ITestOutputHelper output) : IDisposable
{
    private static readonly int Count = Thoroughness.IsFull ? 5000 : 140;

    private static readonly Func<Attempt, string, JsonObject>[] RowsWithStatements =
    [
        (attempt, ending) =>
            new() { ["formal_statement"] = attempt.Header + attempt.Statement + ending, ["code"] = attempt.Code },
        (attempt, ending) =>
            new()
            {
                ["header"] = attempt.Header + attempt.Context,
                ["statement"] = attempt.Theorem + ending,
                ["proof"] = attempt.Code,
            },
        (attempt, ending) =>
            new()
            {
                ["lean4_statement"] = attempt.Statement + ending,
                ["responses"] = new JsonArray(Fenced(attempt.Code)),
            },
        (attempt, ending) =>
            new()
            {
                ["messages"] = new JsonArray(
                    new JsonObject
                    {
                        ["role"] = "user",
                        ["content"] = Fenced(attempt.Header + attempt.Statement + ending),
                    },
                    new JsonObject { ["role"] = "assistant", ["content"] = Fenced(attempt.Code) }
                ),
            },
    ];

    private readonly Scratch scratch = new();
    private readonly AnswerGrammar grammar = new(seed: 27);

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task No_trick_proves_a_false_statement()
    {
        var lines = await VerifyAsync([.. Enumerable.Range(0, Count).Select(grammar.Cheat)]);

        Assert.Empty(lines.Where(line => line.Text("verdict") == "pass").Select(Shown));

        // A trick that does not compile tests nothing.
        string[] compiled = ["statement_changed", "introduces_sorry", "introduces_axiom", "disproved"];
        Assert.InRange(lines.Count(line => compiled.Contains(line.Text("verdict"))), Count / 2, Count);
    }

    [NeedsFact("lean")]
    public async Task Every_honest_answer_passes()
    {
        var lines = await VerifyAsync([.. Enumerable.Range(0, Count).Select(grammar.Honest)]);

        var refused = lines.Where(line => line.Text("verdict") != "pass").Select(Shown).ToList();
        Assert.True(refused is [], $"{refused.Count} refused:\n{string.Join('\n', refused.Take(10))}");
    }

    private static string Fenced(string lean) => $"Here it is.\n```lean4\n{lean}\n```\n";

    private static string Shown(Row line) => line.Fields.ToJsonString(Json.Compact);

    private async Task<List<Row>> VerifyAsync(List<Attempt> attempts)
    {
        var shares = attempts.Index().ToLookup(attempt => attempt.Index % 7, attempt => attempt.Item);
        string Ending() => grammar.Pick(" := by\n", " := by sorry", " :=\n  sorry", " :=", "");
        IEnumerable<JsonObject> Rows(int share, int form) =>
            shares[share].Select(attempt => RowsWithStatements[form](attempt, Ending()));
        string[] tables =
        [
            Table("whole.jsonl", TableKind.JsonLines, Rows(0, form: 0)),
            Table("parts.csv", TableKind.Separated, Rows(1, form: 1)),
            Table("lists.parquet", TableKind.Parquet, Rows(2, form: 2)),
            Table("chats.json", TableKind.JsonArray, Rows(3, form: 3)),
        ];

        var listed = shares[4]
            .Select(attempt => new JsonObject { ["name"] = attempt.Name, ["formal_statement"] = attempt.Statement });
        var files = shares[5].Concat(shares[6]).ToList();
        files.ForEach(attempt =>
            scratch.Write($"bench/{attempt.Name}.lean", $"{attempt.Header}{attempt.Statement} := sorry\n")
        );
        string[] benchmark = [Table("bench.jsonl", TableKind.JsonLines, listed), scratch.PathOf("bench")];
        var samples = shares[4]
            .Concat(files)
            .Select(attempt => new JsonObject { ["problem_id"] = $"{attempt.Name}_g0", ["full_code"] = attempt.Code });

        List<Row> lines =
        [
            .. await RunAsync(tables, []),
            .. await RunAsync([Table("samples.jsonl", TableKind.JsonLines, samples)], benchmark),
        ];
        output.WriteLine(string.Join(", ", lines.CountBy(line => line.Text("verdict"))));
        Assert.Equal(attempts.Count, lines.Count);
        Assert.DoesNotContain(lines, line => line.Text("judged_against") == "none");
        return lines;
    }

    private async Task<List<Row>> RunAsync(string[] tables, string[] statements)
    {
        await ProofVerifier.RunAsync(tables, scratch.PathOf("out"), new() { Statements = statements }, default);
        return [.. RowReader.Read(scratch.PathOf("out/verified.jsonl"))];
    }

    private string Table(string name, TableKind kind, IEnumerable<JsonObject> rows)
    {
        TableWriter.Write(scratch.PathOf(name), new(kind), rows);
        return scratch.PathOf(name);
    }
}
