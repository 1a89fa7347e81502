using System.Text.Json.Nodes;

namespace LeanPolish.Cli.Tests;

/// <summary>Tables of proofs as people save them.</summary>
public sealed class TableSpecs : IDisposable
{
    private const string Statement = "theorem t (a b : Nat) : a + b = b + a := by";
    private const string Tactics = "\n  have u : 1 = 1 := rfl\n  omega\n";
    private const string Short = $"{Statement}\n  omega\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Polish_writes_each_table_back_in_its_format()
    {
        var parts = Table(
            "parts.parquet",
            new(TableKind.Parquet),
            new JsonObject
            {
                ["header"] = "open Nat\n",
                ["formal_statement"] = Statement,
                ["proof"] = new JsonArray(Tactics, "\n  rfl"),
            }
        );
        var prose = Table(
            "prose.csv",
            new(TableKind.Separated),
            new()
            {
                ["code"] = $"First:\n```lean4\n{Statement} rfl\n```\nBetter:\n```lean4\n{Statement}{Tactics}```\n",
                ["tokens_original"] = "mine",
            },
            new() { ["code"] = null, ["tokens_original"] = "mine too" }
        );

        var result = await ReproProcess.RunAsync(
            "polish",
            parts,
            prose,
            "--out",
            scratch.PathOf("out"),
            "--workers",
            "1",
            "--json"
        );

        Assert.True(result.ExitCode == 0, result.Error);
        Assert.Contains("the cell `code` is empty", result.Error);
        var list = Assert.Single(TableReader.Read(scratch.PathOf("out/parts_shortened.parquet"))).Fields;
        Assert.Equal("[\"shortened\",\"failed\"]", list["polish_status"]!.ToJsonString());
        Assert.Equal(Tactics, (string?)list["proof"]![0]);
        Assert.Equal(Tokens.Count($"open Nat\n{Short}"), (int)list["tokens_shortened"]![0]!);
        var rows = TableReader.Read(scratch.PathOf("out/prose_shortened.csv")).ToList();
        Assert.Equal(["shortened", "empty"], rows.Select(row => row.Text("polish_status")));
        Assert.Equal(GoalHash.Normalize(Short), GoalHash.Normalize(rows[0].Text("shortened_proof")));
        Assert.Equal(["mine", "mine too"], rows.Select(row => row.Text("tokens_original")));
    }

    [NeedsFact("lean")]
    public async Task A_header_serves_the_proofs_that_have_no_imports()
    {
        var table = Table(
            "bare.csv",
            new(TableKind.Separated),
            new JsonObject { ["code"] = "theorem t (a : Nat) : a < succ a := lt_succ_self a" }
        );
        string[] verify = ["verify", table, "--out", scratch.PathOf("out"), "--json"];

        var bare = await ReproProcess.RunAsync(verify);
        var headed = await ReproProcess.RunAsync([.. verify, "--header", "import Init\\nopen Nat"]);

        Assert.Equal((1, 1), (bare.ExitCode, (int)bare.Json["verdicts"]!["fail"]!));
        Assert.Equal((0, 1), (headed.ExitCode, (int)headed.Json["total"]!));
    }

    [Fact]
    public async Task Verify_needs_Lean_and_never_writes_over_its_input()
    {
        var table = Table("verified.jsonl", TableFormat.JsonLines, new JsonObject { ["code"] = Short });

        var over = await ReproProcess.RunAsync("verify", table, "--out", scratch.Root);
        var leanless = await ReproProcess.RunAsync(
            RunFixture.WithoutLean(ReproProcess.Command("verify", table, "--out", scratch.PathOf("out")))
        );

        Assert.Equal((2, 3), (over.ExitCode, leanless.ExitCode));
        Assert.Contains("Choose another --out", over.Error);
    }

    private string Table(string name, TableFormat format, params JsonObject[] rows)
    {
        TableWriter.Write(scratch.PathOf(name), format, rows);
        return scratch.PathOf(name);
    }
}
