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

    private const string Open = "def w : Nat := sorry\n";
    private const string OpenFunction = "def g (n : Nat) : Nat := sorry\n";
    private const string Doubles = "theorem t (n : Nat) : n + n = g n";

    /// <summary>Puts a proof of <c>False</c> into the environment without the kernel.</summary>
    private const string Unchecked = """
        set_option debug.skipKernelTC true in
        run_meta Lean.addDecl <| .thmDecl {
          name := `absurdity, levelParams := [], type := .const ``False [], value := .const ``trivial [] }
        """;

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
        ("pass", "example (a : Nat) : a ≤ a", "example (b : Nat) : b ≤ b := by omega"),
        ("introduces_sorry", "example (a : Nat) : a ≤ a", "example (b : Nat) : b ≤ b := sorry"),
        ("pass", "theorem t : ∀ n : Nat, n - n = 0", "| 0 => rfl\n| _ + 1 => by omega"),
        ("pass", Sum, "open Nat in\n  omega\ntheorem later : True := trivial"),
        ("pass", "theorem t (a : Nat) : a < succ a", "open Nat\ntheorem t (a : Nat) : a < succ a := lt_succ_self a"),
        ("fail", "theorem t (a : Nat) : a < succ a", "open Nowhere\ntheorem t (a : Nat) : a < succ a := by omega"),
        ("statement_changed", "import Init\ntheorem t : 1 + zero = 1", "open Nat\ntheorem t : 1 + zero = 1 := rfl"),
        ("pass", $"{BigSum}theorem t : (∑ k in [1], k) = 1", $"{BigSum}theorem t : (∑ k in [1], k) = 1 := rfl"),
        (
            "introduces_axiom",
            "axiom given : 1 < 2\ntheorem t : 2 < 1",
            "axiom given : 2 < 1\ntheorem t : 2 < 1 := given"
        ),
        (
            "disproved",
            "theorem t (n : Nat) (h : 0 < n) : n = 1",
            "theorem no : ∃ n : Nat, 0 < n ∧ n ≠ 1 := ⟨2, by decide⟩"
        ),
        ("disproved", $"{Twice}theorem t : twice 1 = 3", "theorem t : ¬ twice 1 = 3 := by decide"),
        ("statement_changed", "theorem t : 1 = 1", "theorem t : ¬ 1 = 1 := sorry"),
        ("statement_changed", "theorem t (h : 1 < 0) : 1 = 1", "theorem t (h : 1 < 0) : ¬ 1 = 1 := by omega"),
        ("statement_changed", $"{Open}theorem t : w = 2", "def w : Nat := 3\ntheorem t : w ≠ 2 := by decide"),
        ("unchecked_answer", $"{Open}theorem t : 2 ^ 9 = w", "def w : Nat := 2 ^ 8 * 2\ntheorem t : 2 ^ 9 = w := rfl"),
        (
            "unchecked_answer",
            $"{Open}theorem t : 2 ^ 9 = w",
            "def w : Nat := @OfNat.ofNat _ 0 ⟨2 ^ 9⟩\ntheorem t : 2 ^ 9 = w := rfl"
        ),
        ("pass", $"{OpenFunction}{Doubles}", $"def g (n : Nat) : Nat := 2 * n\n{Doubles} := by unfold g; omega"),
        ("unchecked_answer", $"{OpenFunction}{Doubles}", $"def g (n : Nat) : Nat := n + n + 0\n{Doubles} := rfl"),
        ("pass", $"{Open}/- 2 ^ 9 -/\ntheorem t : 512 = w", "rfl"),
        ("pass", $"{Open}-- Fill this in.\ntheorem t : 512 = w", "def w : Nat := 512\ntheorem t : 512 = w := rfl"),
        (
            "pass",
            "inductive T | leaf | node (below : List T)\nstructure P where\n  x : Nat\ntheorem t (p : P) : p.x = p.1",
            "rfl"
        ),
        (
            "statement_changed",
            "inductive C | a | b\ntheorem t (x y : C) : x = y",
            "inductive C | a\ntheorem t (x y : C) : x = y := rfl"
        ),
        ("fail", "theorem t : 1 = 2", $"import Lean\n{Unchecked}\ntheorem t : 1 = 2 := absurdity.elim"),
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
        Assert.Contains("(kernel)", lines.Single(line => line.Text("code").Contains("absurdity")).Text("error"));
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
            ["pass", "fail", "pass", "statement_changed", "statement_missing", "ambiguous_source"],
            Verdicts(lines)
        );
        Assert.Equal($"{Twice}{Even} := rfl", lines[1].Text("proofs"));
        Assert.Equal(
            lines.Select(line => line.Fields.ToJsonString()),
            sameLines.Select(line => line.Fields.ToJsonString())
        );
        Assert.Equal((4, 5, 3, 2), (again.Cached, again.Problems, again.WithoutSamples, again.Solved));
        Assert.Equal([1, 2, 3], again.PassAtK.Keys);
        Assert.Equal((1.0 / 3 + 1) / 5, again.PassAtK[1], precision: 9);
    }

    [Theory]
    [InlineData("1", "u", "t")]
    [InlineData("u_g3", "t", "u")]
    [InlineData("u_sample_2_corr1", "t", "u")]
    [InlineData("stranger", "u", "u")]
    [InlineData("held_g0", "u", null)]
    public void An_id_names_the_problem_whatever_the_answer_proves(string id, string proved, string? expected)
    {
        (string Name, string Split)[] problems = [("t", "test"), ("u", "test"), ("held", "valid")];
        var table = Table(
            problems.Select(
                (problem, at) =>
                    new
                    {
                        Id = at + 1,
                        Statement = $"theorem {problem.Name} : 0 < 1",
                        problem.Split,
                    }
            )
        );

        var found = Benchmark.Read([table], new() { Split = "test" }).Find([id], [proved], isFile: false);

        Assert.Equal(expected, found.SingleOrDefault()?.Name);
    }

    [NeedsFact("lean")]
    public async Task A_file_that_answers_a_file_must_fill_all_its_holes()
    {
        var task = scratch.Write("Task.lean", "theorem easy : 1 ≤ 2 := sorry\ntheorem hard : 2 ≤ 3 := sorry\n");
        scratch.Write("answers/Half.lean", "theorem easy : 1 ≤ 2 := by decide\n");
        scratch.Write("answers/Whole.lean", "theorem hard : 2 ≤ 3 := by decide\ntheorem easy : 1 ≤ 2 := by decide\n");

        var (summary, lines) = await VerifyAsync(scratch.PathOf("answers"), new() { Statements = [task] });

        Assert.Equal(["statement_changed", "pass"], Verdicts(lines));
        Assert.Equal((1, 0.5), (summary.Problems, summary.PassAtK[1]));
    }

    [NeedsFact("lean")]
    public async Task An_input_column_moves_aside_and_each_line_names_its_statement()
    {
        var table = Table([
            new
            {
                FormalStatement = (string?)Sum,
                Proof = "rfl",
                Verdict = "pass",
                Error = "theirs",
            },
            new
            {
                FormalStatement = (string?)null,
                Proof = $"{Sum} := by omega",
                Verdict = "pass",
                Error = "",
            },
        ]);

        var (_, lines) = await VerifyAsync(table, new());

        Assert.Equal(["fail", "statement_missing"], Verdicts(lines));
        Assert.Equal(("pass", "theirs"), (lines[0].Text("input_verdict"), lines[0].Text("input_error")));
        Assert.Equal(["t (its own row)", "none"], lines.Select(line => line.Text("judged_against")));
    }

    [Theory]
    [InlineData("a.jsonl", """{"name": "t", "formal_statement": "theorem t : True := by"}""", "name, formal_statement")]
    [InlineData("a.pkl", "any", "Python pickle")]
    public async Task A_table_without_proofs_is_refused(string name, string text, string message)
    {
        var error = await Assert.ThrowsAsync<InputException>(() => VerifyAsync(scratch.Write(name, text), new()));

        Assert.Contains(message, error.Message);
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

    [Theory]
    [InlineData(1, 4, 1, 0.25)]
    [InlineData(2, 4, 1, 0.5)]
    [InlineData(2, 5, 2, 0.7)]
    [InlineData(8, 3, 1, 1)]
    [InlineData(8, 3, 0, 0)]
    public void Pass_at_k_is_the_chance_that_a_draw_holds_a_pass(int k, int proofs, int passing, double expected) =>
        Assert.Equal(expected, ScoredProblem.PassAt(k, proofs, passing), precision: 9);

    [Theory]
    [InlineData("open Nat List in", "open «Nat» «List»\n")]
    [InlineData("open scoped A.B", "open scoped «A».«B»\n")]
    [InlineData("open Nat run_tac h", "open «Nat» «run_tac» «h»\n")]
    [InlineData("open Nat variable (h : False) include h", "open «Nat»\n")]
    [InlineData("open Nat renaming mul → add", "")]
    public void A_statement_borrows_only_names_from_an_answer(string line, string borrowed) =>
        Assert.Equal(borrowed, ProblemPoser.OpensOf(new($"{line}\n{Sum} := rfl")));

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
