using System.Text;
using System.Text.Json.Nodes;

namespace LeanPolish.Learn.Tests;

/// <summary>Real Lean against a server that proposes good, wrong, <c>sorry</c>, statement-changing and conflicting edits.</summary>
public sealed class NeuralSpecs : IDisposable
{
    private const string Good = "exact Nat.add_comm a b";
    private const string Hard = "exact Nat.mul_comm a b";
    private const string Early = "exact Nat.add_zero a";
    private const string FirstTwin = "  have h1 : b = a := Eq.symm h\n";
    private const string SecondTwin = "  have h2 : b = a := h.symm\n";

    private const string Proof = $"""
        theorem good (a b : Nat) : a + b = b + a := by
          {Good}

        theorem hard (a b : Nat) : a * b = b * a := by
          {Hard}

        theorem early (a : Nat) : a + 0 = a := by
          {Early}

        theorem twins (a b : Nat) (h : a = b) : b = a := by
        {FirstTwin}{SecondTwin}  clear h
          assumption

        """;

    /// <summary>The greedy answer and one sample for each fragment.</summary>
    private static readonly Dictionary<string, string[]> Script = new()
    {
        [Good] = ["omega", "rfl"],
        [Hard] = ["sorry", "omega"],
        [Early] = ["rfl\n#exit", "exact Nat.add_zero (a)"],
        [FirstTwin.Trim()] = ["<DELETE>", "<DELETE>"],
        [SecondTwin.Trim()] = ["<DELETE>", "<DELETE>"],
    };

    private readonly Scratch scratch = new();

    private string Out => scratch.PathOf("learn");

    public void Dispose() => scratch.Dispose();

    [NeedsFact("lean")]
    public async Task Edit_counts_only_shorter_outputs_with_a_fresh_pass_and_rescores_offline()
    {
        scratch.Write("proofs/A.lean", Proof);
        var rows = new[] { Good, Hard, Early, FirstTwin }.Select(Site).Save(scratch, "proofs/training_pairs.jsonl");
        using var server = new ScriptedServer(LocalEditor);

        var summary = await EditRun.RunAsync(
            new() { Sites = [rows], Model = server.Model with { Samples = 1 } },
            Out,
            default
        );

        var verdicts = RowReader.Read(Path.Combine(Out, "edit", "script.kernel_verified.jsonl")).ToList();
        Assert.Equal(
            ["omega pass", "rfl fail", "sorry introduces_sorry", "omega fail", "rfl\n#exit statement_changed", " pass"],
            verdicts.Select(row => $"{row.Replacement} {row.Text("kernel_verdict")}")
        );
        Assert.All(verdicts.Where(row => row.Text("kernel_verdict") == "pass"), row =>
            Assert.Equal("fresh", row.Text("kernel_mode"))
        );
        Assert.True(
            summary.Corpora
                is [
                    {
                        Sites: 4,
                        Successes: 2,
                        TacticSuccesses: 1,
                        SampledSuccesses: 1,
                        DeleteRuleSuccesses: 1,
                        TokensSaved: 16
                    },
                ]
        );

        var saved = Directory.GetFiles(Path.Combine(Out, "generations")).Single();
        Assert.Equal(
            summary.Corpora,
            (
                await EditRun.RunAsync(
                    new()
                    {
                        Sites = [rows],
                        Model = new() { Generations = saved },
                    },
                    Out,
                    default
                )
            ).Corpora
        );
    }

    [NeedsFact("lean")]
    public async Task Hybrid_keeps_the_good_edit_and_one_of_two_that_conflict()
    {
        var old = scratch.Write(
            "sft.jsonl",
            string.Join('\n', Enumerable.Range(0, 9).Select(at => $$"""{"prompt":"old {{at}}","completion":"ring"}"""))
        );
        using var server = new ScriptedServer(LocalEditor);

        var summary = await WholeFileRun.RunAsync(
            Options(NeuralPass.Hybrid, server, samples: 1) with
            {
                ReplayMix = old,
            },
            Out,
            default
        );

        Assert.Equal(Proof.Replace(Good, "omega").Replace(FirstTwin, ""), Shortened(summary));
        Assert.Equal(["fail", "introduces_sorry", "pass", "statement_changed"], summary.Verdicts.Keys);
        Assert.Equal((2, 3, 16), (summary.EditsApplied, summary.NewEdits, summary.TokensSaved));
        var sets = Path.Combine(Out, "self_training", summary.Corpus, summary.Method);
        Assert.Equal(6, File.ReadAllLines(Path.Combine(sets, "mix_all.jsonl")).Length);
        Assert.False(File.Exists(Path.Combine(sets, "mix_specific.jsonl")));
    }

    [NeedsFact("lean")]
    public async Task The_filter_keeps_an_explicit_witness()
    {
        using var server = new ScriptedServer(request =>
            Reply.Text(request.Fragment == Good ? "omega" : request.Fragment)
        );

        var summary = await WholeFileRun.RunAsync(
            Options(NeuralPass.Hybrid, server, samples: 0) with
            {
                KeepSpecific = true,
            },
            Out,
            default
        );

        Assert.Contains(server.Requests, request =>
            request.Fragment == Good
            && request.Prompt.Contains("[GOAL]\na b : Nat\n⊢ a + b = b + a\n", StringComparison.Ordinal)
        );
        Assert.Equal((0, 0), (summary.Shortened, summary.Failed));
    }

    [NeedsFact("lean")]
    public async Task Rewrite_keeps_the_shortest_file_with_the_same_statements_and_the_symbolic_pass_goes_on_from_it()
    {
        var good = Proof.Replace(Good, "omega");
        string[] files =
        [
            good.Replace(Hard, "sorry"),
            good.Replace(Hard, "rfl"),
            good.Replace("a * b = b * a", "a = a").Replace(Hard, "rfl"),
            good.Replace(FirstTwin + SecondTwin, ""),
            good,
            Proof,
        ];
        using var server = new ScriptedServer(request =>
            Reply.Text($"Here it is.\n```lean4\n{files[request.Turn - 1]}```")
        );

        var summary = await WholeFileRun.RunAsync(
            Options(NeuralPass.Rewrite, server, files.Length) with
            {
                Symbolic = Symbolic.After,
                Polish = new() { SkipPhase1 = true },
            },
            Out,
            default
        );

        Assert.Equal(
            [
                new("fail", 2),
                new("introduces_sorry", 1),
                new("pass", 1),
                new KeyValuePair<string, int>("statement_changed", 1),
            ],
            summary.Verdicts
        );
        Assert.Equal(5, summary.TokensSavedByModel);
        Assert.True(summary.TokensSaved > 5);
        Assert.StartsWith(good.Split("theorem twins")[0], Shortened(summary));
    }

    [NeedsFact("lean")]
    public async Task An_unfinished_proof_is_not_shown_to_the_model()
    {
        using var server = new ScriptedServer(LocalEditor);
        var options = Options(NeuralPass.Rewrite, server, samples: 1);
        scratch.Write("proofs/A.lean", Proof.Replace(Hard, "sorry"));

        var summary = await WholeFileRun.RunAsync(options, Out, default);

        Assert.Equal([new("A.lean", "hard depends on sorry")], summary.Failures);
        Assert.Empty(server.Requests);
    }

    [NeedsFact("lean")]
    public async Task Rewriting_by_declaration_keeps_each_theorems_shortest_version_with_its_statement()
    {
        const string Swap = "theorem good (a b : Nat) : a + b = b + a := by\n  omega";
        const string Zero = "theorem early (a : Nat) : a + 0 = a := rfl";
        var versions = new Dictionary<string, string[]>
        {
            [Good] = [$"import Init\n\n{Swap}", Swap.Replace("omega", "sorry")],
            [Hard] = ["theorem hard (a b : Nat) : a = a := rfl", "theorem other : True := trivial"],
            [Early] = [Zero.Replace("rfl", "by\n  exact rfl"), Zero],
        };
        using var server = new ScriptedServer(request =>
        {
            var asked = versions.FirstOrDefault(version =>
                request.Prompt.Contains(version.Key, StringComparison.Ordinal)
            );
            return Reply.Text($"```lean4\nexample := 1\n```\nBetter:\n```lean4\n{asked.Value?[request.Turn - 1]}\n```");
        });
        var options = Options(NeuralPass.Rewrite, server, samples: 2) with { PerDeclaration = true };

        var summary = await WholeFileRun.RunAsync(options, Out, default);

        Assert.Equal(Proof.Replace(Good, "omega").Replace($"by\n  {Early}", "rfl"), Shortened(summary));
        Assert.Equal((8, 2, 1), (server.Requests.Count, summary.EditsApplied, summary.Verdicts["statement_changed"]));
    }

    [NeedsFact("lean")]
    public async Task A_Lean_that_is_stopped_twice_ends_the_run_and_is_no_failure_of_the_file()
    {
        using var server = new ScriptedServer(LocalEditor);
        var options = Options(NeuralPass.Hybrid, server, samples: 0);
        scratch.Write("proofs/A.lean", $"#eval (IO.Process.exit 137 : IO Unit)\n{Proof}");

        var stop = await Assert.ThrowsAsync<MissingToolException>(() => WholeFileRun.RunAsync(options, Out, default));

        Assert.StartsWith("Lean was stopped twice.", stop.Message);
    }

    private static Reply LocalEditor(Request request) =>
        Reply.Text(Script.TryGetValue(request.Fragment, out var answers) ? answers[request.Turn] : request.Fragment);

    private static JsonObject Site(string original)
    {
        var (start, deletes) = (Encoding.UTF8.GetByteCount(Proof.Split(original)[0]), original == FirstTwin);
        return new()
        {
            ["type"] = deletes ? RowTypes.DeadCodeRemoval : RowTypes.TacticReplacement,
            ["file"] = "A.lean",
            ["start_byte"] = start,
            ["end_byte"] = start + original.Length,
            ["original"] = original,
            ["replacement"] = deletes ? "" : "grind",
            ["goal_state"] = deletes ? "" : "⊢ _",
        };
    }

    private WholeFileOptions Options(NeuralPass pass, ScriptedServer server, int samples) =>
        new()
        {
            Pass = pass,
            Paths = [scratch.Write("proofs/A.lean", Proof)],
            Model = server.Model with { Samples = samples },
            Symbolic = Symbolic.None,
        };

    private string Shortened(WholeFileSummary summary) =>
        File.ReadAllText(Path.Combine(Out, "hybrid", summary.Corpus, summary.Method, "A_shortened.lean"));
}
