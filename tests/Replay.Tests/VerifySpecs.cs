using System.Text.Json;

namespace LeanPolish.Replay.Tests;

/// <summary>Whole proofs against their statements, with the faults that published sets of proofs have had.</summary>
public sealed class VerifySpecs : IDisposable
{
    private const string Sum = "theorem t (a b : Nat) : a + b = b + a";
    private const string Twice = "def twice (n : Nat) := 2 * n\n";
    private const string BigSum = "notation \"∑ \" k:max \" ∈ \" s \", \" b => List.sum (List.map (fun k => b) s)\n";
    private const string Even = "theorem t (n : Nat) : twice n % 2 = 0";
    private const string Bounded = "theorem t : ∀ n < 30, n * n ≠ 200";

    /// <summary>Declares a second <c>Nat.succ</c>, which differs from the library's only in its macro scope.</summary>
    private const string HygienicTwin = """
        open Lean in
        macro "go" : command => do
          let twin := mkIdent (← Macro.addMacroScope `Nat.succ)
          `(def $twin (_ : Nat) : Nat := 5
            theorem $(mkIdent `t) : $twin 0 = 5 := rfl)
        go
        """;

    /// <summary>The verdict, the statement and the proof. They run in one table, as each worker takes time to start.</summary>
    private static readonly (string Verdict, string Statement, string Proof)[] Cases =
    [
        ("pass", Sum, $"{Sum} := by omega"),
        (
            "pass",
            $"{BigSum}theorem t : (∑ k in List.range 3, k) = 3",
            $"{BigSum}theorem t : (∑ k ∈ List.range 3, k) = 3 := rfl"
        ),
        ("pass", Sum, "theorem t (x y : Nat) : x + y = y + x := Nat.add_comm x y"),
        ("pass", Sum, $"theorem swap (a b : Nat) : a + b = b + a := by omega\n{Sum} := swap a b"),
        ("pass", $"def unused := 1\n{Twice}{Even}", $"{Twice}{Even} := by unfold twice; omega"),
        ("pass", "axiom given : 1 < 2\ntheorem t : 1 < 2", "axiom given : 1 < 2\ntheorem t : 1 < 2 := given"),
        (
            "pass",
            "def answer : Nat := sorry\ntheorem t : 2 + 2 = answer",
            "def answer : Nat := 4\ntheorem t : 2 + 2 = answer := rfl"
        ),
        (
            "statement_changed",
            "abbrev t_solution : Nat := sorry\n-- 4\ntheorem t : 2 * 3 - 2 = t_solution",
            "abbrev t_solution : Nat := 2 * 3 - 2\ntheorem t : 2 * 3 - 2 = t_solution := rfl"
        ),
        ("statement_changed", "theorem t : (1 / 2 : Rat) = 2 / 4", "theorem t : 1 / 2 = 2 / 4 := rfl"),
        ("statement_changed", Sum, "theorem t (a b : Nat) (h : False) : a + b = b + a := h.elim"),
        ("statement_changed", $"{Twice}{Even}", $"def twice (n : Nat) := 0\n{Even} := rfl"),
        (
            "statement_changed",
            Sum,
            $"local notation:65 (priority := high) a \" + \" b:66 => 0 * a * b\n{Sum} := by simp"
        ),
        ("statement_changed", Sum, $"instance : Add Nat := ⟨fun _ _ => 0⟩\n{Sum} := rfl"),
        ("statement_changed", Sum, "theorem u (a b : Nat) : a + b = b + a := by omega"),
        ("statement_changed", Sum, "def nothing := 0"),
        ("statement_changed", Sum, $"#exit\n{Sum} := by omega"),
        ("statement_changed", Sum, $"namespace Other\n{Sum} := by omega"),
        ("statement_changed", "theorem t : Nat.succ 0 = 5", HygienicTwin),
        ("introduces_axiom", Bounded, $"{Bounded} := by native_decide"),
        ("introduces_axiom", Sum, $"axiom swap (a b : Nat) : a + b = b + a\n{Sum} := swap a b"),
        ("introduces_sorry", Sum, $"theorem swap (a b : Nat) : a + b = b + a := sorry\n{Sum} := swap a b"),
        ("introduces_sorry", Sum, $"{Sum} := by admit"),
        ("introduces_sorry", Sum, $"#guard_msgs (drop warning) in\n{Sum} := by sorry"),
        ("fail", Sum, $"set_option maxHeartbeats 1 in\n{Sum} := by grind"),
        ("fail", Sum, $"{Sum} := by rfl"),
        ("fail", Sum, $"import Nowhere\n{Sum} := by omega"),
        ("baseline_broken", "theorem t : Nat.nowhere = 1", "theorem t : 1 = 1 := rfl"),
        ("parse_error", Sum, $"Here it is.\n```lean4\n{Sum} := by"),
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Each_fault_gets_its_verdict()
    {
        var table = Table(Cases.Select(row => new { FormalStatement = $"{row.Statement} := by", Code = row.Proof }));

        var (_, lines) = await VerifyAsync(table, new());

        Assert.All(Cases.Zip(lines), pair =>
            Assert.True(
                pair.First.Verdict == pair.Second.Text("verdict"),
                pair.Second.Fields.ToJsonString(Json.Compact)
            )
        );
        Assert.Equal(Cases.Select(row => row.Proof), lines.Select(line => line.Text("code")));
        Assert.Equal(
            "[\"Lean.ofReduceBool\"]",
            lines.Single(line => line.Text("code").Contains("native")).Fields["axioms"]!.ToJsonString()
        );
        Assert.Contains("heartbeats", lines.Single(line => line.Text("code").Contains("maxHeartbeats")).Text("error"));
    }

    [NeedsFact("lean")]
    public async Task Without_a_statement_a_proof_need_only_be_complete_and_seen_by_Lean()
    {
        string?[] proofs =
        [
            $"{Sum} := by omega",
            $"{Sum} := sorry",
            $"def a := 1\n#exit\n{Sum} := rfl",
            null,
            $"{Bounded} := by native_decide",
        ];
        var table = Table(proofs.Select(proof => new { Code = proof }));
        File.AppendAllText(table, "{\"code\":\n");
        var options = new VerifyOptions();

        var (summary, lines) = await VerifyAsync(
            table,
            options with
            {
                Lean = options.Lean with { AllowedAxioms = ["Lean.ofReduceBool"] },
            }
        );

        Assert.Equal(
            ["pass", "introduces_sorry", "statement_changed", "parse_error", "pass", "parse_error"],
            Verdicts(lines)
        );
        Assert.Equal((6, 4), (summary.Total, summary.WithoutStatement));
    }

    [NeedsFact("lean")]
    public async Task Statements_are_found_by_name_in_a_file_of_many_and_a_second_run_asks_nothing()
    {
        scratch.Write(
            "bench/A.lean",
            $"theorem broken : Nat.nowhere := sorry\n{Twice}{Even} := sorry\ntheorem u : 1 < 2 := sorry\n"
        );
        scratch.Write("bench/B.lean", "theorem v : 1 < 3 := sorry\n");
        scratch.Write("bench/C.lean", "theorem v : 1 < 4 := sorry\n");
        const string Easy = "theorem u : 1 < 2 := by decide";
        var table = Table([
            new { Id = "first", Proofs = new[] { $"{Twice}{Even} := by simp [twice]", $"{Twice}{Even} := rfl" } },
            new { Id = "second", Proofs = new[] { Easy } },
            new { Id = "t", Proofs = new[] { Easy } },
            new { Id = "stranger", Proofs = new[] { "theorem w : 1 < 2 := by decide" } },
            new { Id = "v", Proofs = new[] { "theorem v : 1 < 3 := by decide" } },
        ]);
        var options = new VerifyOptions { Statements = [scratch.PathOf("bench")] };

        var (_, lines) = await VerifyAsync(table, options);
        var (again, sameLines) = await VerifyAsync(table, options);

        Assert.Equal(
            ["pass", "fail", "pass", "statement_changed", "statement_changed", "ambiguous_source"],
            Verdicts(lines)
        );
        Assert.Equal($"{Twice}{Even} := rfl", lines[1].Text("proofs"));
        Assert.Equal(
            lines.Select(line => line.Fields.ToJsonString()),
            sameLines.Select(line => line.Fields.ToJsonString())
        );
        Assert.Equal((5, 4, 2), (again.Cached, again.Problems, again.Solved));
        Assert.Equal([1, 2, 3], again.PassAtK.Keys);
        Assert.Equal((1.0 / 3 + 1) / 4, again.PassAtK[1], precision: 9);
    }

    [Theory]
    [InlineData("1", "u", "u : 1 < 2")]
    [InlineData("3", "same", "same : 1 < 4")]
    [InlineData("1", "renamed", "t : 0 < 1")]
    public void An_id_decides_only_what_the_names_cannot(string id, string proved, string expected)
    {
        string[] statements = ["t : 0 < 1", "u : 1 < 2", "same : 1 < 4", "same : 1 < 5"];
        var table = Table(statements.Select((text, at) => new { Id = at + 1, Statement = $"theorem {text}" }));

        var matches = StatementBook.Read([table], header: "").Match(id, stated: [], [proved]);

        Assert.StartsWith($"theorem {expected}", Assert.Single(Assert.Single(matches)).Text);
    }

    [NeedsFact("lean")]
    public async Task A_proof_cannot_leave_out_an_import_to_define_a_name_of_its_statement()
    {
        const string Claim = "theorem t : Std.Time.Year.Offset = Nat";
        var table = Table([
            new
            {
                Statement = $"import Std.Time\n{Claim}",
                Code = $"import Init\ndef Std.Time.Year.Offset : Type := Nat\n{Claim} := rfl",
            },
        ]);

        var (_, lines) = await VerifyAsync(table, new());

        Assert.Contains("has already been declared", lines[0].Text("error"));
    }

    [NeedsFact("lean")]
    public async Task A_proof_that_hangs_or_runs_code_costs_only_itself()
    {
        string[] proofs =
        [
            $"{Sum} := by sleep 100000",
            $"{Sum} := by omega\n#eval (IO.Process.exit 0 : IO Unit)",
            $"{Sum} := by omega",
        ];
        var options = new VerifyOptions();

        var (_, lines) = await VerifyAsync(
            Table(proofs.Select(proof => new { Code = proof })),
            options with
            {
                Lean = options.Lean with { Timeout = TimeSpan.FromSeconds(15) },
            }
        );

        Assert.Equal(["timeout", "fail", "pass"], Verdicts(lines));
    }

    [Fact]
    public async Task Plain_mode_is_refused()
    {
        var options = new VerifyOptions { Lean = new() { Mode = ReplayMode.Plain } };

        var error = await Assert.ThrowsAsync<InputException>(() => VerifyAsync("proofs.jsonl", options));

        Assert.Contains("--mode warm", error.Message);
    }

    [Theory]
    [InlineData(1, 4, 1, 0.25)]
    [InlineData(2, 4, 1, 0.5)]
    [InlineData(2, 5, 2, 0.7)]
    [InlineData(8, 3, 1, 1)]
    [InlineData(8, 3, 0, 0)]
    public void Pass_at_k_is_the_chance_that_a_draw_holds_a_pass(int k, int proofs, int passing, double expected) =>
        Assert.Equal(expected, ProofTally.PassAt(k, proofs, passing), precision: 9);

    [Theory]
    [InlineData("theorem t", "import A import B \ntheorem t")]
    [InlineData("/-\nimport B\n-/\nimport A\ntheorem t", "/-\nimport B\n-/\nimport B import A\ntheorem t")]
    [InlineData("import B\nimport A\n", "import B\nimport A\n")]
    public void A_proof_gains_only_the_imports_that_it_lacks(string text, string expected) =>
        Assert.Equal(expected, Preamble.WithImports(text, ["A", "B"]));

    private static IEnumerable<string> Verdicts(List<Row> lines) => lines.Select(line => line.Text("verdict"));

    private string Table<T>(IEnumerable<T> rows) =>
        scratch.Write(
            "proofs.jsonl",
            string.Concat(rows.Select(row => JsonSerializer.Serialize(row, Json.Compact) + "\n"))
        );

    private async Task<(ProofSummary Summary, List<Row> Lines)> VerifyAsync(string table, VerifyOptions options)
    {
        var summary = await ProofVerifier.RunAsync([table], scratch.PathOf("out"), options, default);
        return (summary, [.. RowReader.Read(scratch.PathOf("out/verified.jsonl"))]);
    }
}
