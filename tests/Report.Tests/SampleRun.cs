using System.Text.Json;

namespace LeanPolish.Report.Tests;

/// <summary>Writes made-up records in the layouts that the report reads.</summary>
internal static class SampleRun
{
    public const string Awkward = "=a|b%c_d\\<script>";
    public const string AwkwardGoal = "h : x < 1 \\ 2 % 3\n⊢ </script><script>document.title='broken'</script> & 𝓕";

    public static void Lines(this Scratch scratch, string name, params IEnumerable<object> rows) =>
        Json.WriteLines(scratch.PathOf(name), rows);

    public static void Object(this Scratch scratch, string name, object value) =>
        scratch.Write(name, JsonSerializer.Serialize(value, Json.Compact));

    /// <summary>A file report with ten bytes and a tenth of a line to the token.</summary>
    public static void Report(this Scratch scratch, string stem, int tokens, params int[] rounds)
    {
        var final = rounds.LastOrDefault(tokens);
        scratch.Object(
            $"{stem}_report.json",
            new
            {
                File = $"{stem}.lean",
                Status = rounds.Length > 0 ? "shortened" : "unchanged",
                TokensOriginal = tokens,
                TokensShortened = final,
                BytesOriginal = 10 * tokens,
                BytesShortened = 10 * final,
                LinesOriginal = tokens / 10,
                LinesShortened = final / 10,
                RoundTokens = rounds,
                L2Groups = 3,
                L2G3Rejected = 1,
                L2AntiunApplied = 1,
            }
        );
    }

    public static object Edit(
        string file,
        int start,
        string original,
        string replacement,
        string goal = "⊢ True",
        int round = 1,
        string? verdict = null
    ) =>
        new
        {
            Type = replacement == "" ? RowTypes.DeadCodeRemoval : RowTypes.TacticReplacement,
            File = file,
            Line = 3,
            StartByte = start,
            EndByte = start + original.Length,
            AttemptId = $"{file}:{start}",
            Round = round,
            Original = original,
            Replacement = replacement,
            GoalState = goal,
            KernelVerdict = verdict,
        };

    public static object Sibling(string file, int start, string tactic, int round = 1) =>
        new
        {
            Type = RowTypes.RejectedAttempt,
            AttemptId = $"{file}:{start}",
            Round = round,
            Replacement = tactic,
            ErrMsg = $"{tactic} failed",
        };

    /// <summary>A pool over a span of 20 bytes, with the entries in menu order.</summary>
    public static object Pool(string file, params (string Tactic, string Outcome)[] entries) =>
        new
        {
            File = file,
            StartByte = 0,
            EndByte = 20,
            Original = "simp [h₁, a_b] <;> ring",
            GoalPretty = AwkwardGoal,
            Candidates = entries.Select(
                (entry, index) =>
                    new
                    {
                        MenuIdx = index,
                        MenuName = entry.Tactic,
                        FinalTac = entry.Tactic,
                        entry.Outcome,
                        Valid = entry.Outcome is "chosen" or "valid_not_chosen" or "rejected_quality",
                    }
            ),
        };

    public static object Site(string file, int start, string original, string reference) =>
        new
        {
            Corpus = "c",
            File = file,
            StartByte = start,
            EndByte = start + 1,
            Original = original,
            ReferenceReplacement = reference,
            Type = reference == "" ? RowTypes.DeadCodeRemoval : RowTypes.TacticReplacement,
            Prompt = reference == "" ? "[GOAL]\n(no local goal)" : "[GOAL]\n⊢ True",
        };

    /// <summary>A model's output, which with a verdict or a score also serves as that record.</summary>
    public static object Output(
        string file,
        int start,
        object index,
        string replacement,
        string? verdict = null,
        double? score = null
    ) =>
        new
        {
            Corpus = "c",
            File = file,
            StartByte = start,
            EndByte = start + 1,
            DecodingIndex = index,
            Replacement = replacement,
            KernelVerdict = verdict,
            Score = score,
        };

    /// <summary>A run that fills all twelve tables, with a corpus whose name every format must escape.</summary>
    public static string Write(Scratch scratch)
    {
        scratch.Object(
            "run/run.json",
            new
            {
                Stages = new[]
                {
                    new
                    {
                        Name = "polish:test",
                        Status = "ran",
                        Reason = "",
                    },
                    new
                    {
                        Name = "audit",
                        Status = "saved",
                        Reason = "no <b>input</b> changed",
                    },
                },
                Corpora = new object[]
                {
                    new { Name = "test", Role = "heldout" },
                    new { Name = Awkward, Role = "train" },
                    new
                    {
                        Name = "test-linter",
                        Role = "heldout",
                        Variant = "linter",
                        VariantOf = "test",
                    },
                    new
                    {
                        Name = "test-l2",
                        Role = "heldout",
                        Variant = "skip-l2",
                        VariantOf = "test",
                    },
                },
            }
        );
        scratch.Report("run/corpora/test/a", 100, 80, 70);
        scratch.Report("run/corpora/test/deep/b", 100);
        scratch.Object("run/corpora/test/optimization_report.json", new { TotalFiles = 2 });
        scratch.Report($"run/corpora/{Awkward}/a", 200, 190);
        scratch.Report("run/corpora/test-linter/a", 200, 199);
        scratch.Report("run/corpora/test-l2/a", 200, 176);
        scratch.Lines(
            "run/corpora/test/training_pairs.jsonl",
            Edit("a.lean", 5, "by\n  simp [h]\n  ring", "by\n  omega", AwkwardGoal),
            Edit("a.lean", 5, "have h := x", "", "", round: 2)
        );
        scratch.Lines(
            "run/corpora/test/rejected_pairs.jsonl",
            Sibling("a.lean", 5, "rfl"),
            Sibling("a.lean", 5, "ring")
        );
        scratch.Lines(
            "run/replay/test/training_pairs.kernel_verified.jsonl",
            Edit("a.lean", 5, "by\n  simp [h]\n  ring", "by\n  omega", verdict: "pass")
        );
        scratch.Lines(
            $"run/corpora/{Awkward}/training_pairs.jsonl",
            Edit($"{Awkward}.lean", 0, "nlinarith [h]", "linarith")
        );
        scratch.Lines(
            "run/corpora/test/pools.jsonl",
            Pool("a.lean", ("rfl", "rejected_kernel"), ("linarith", "valid_not_chosen"), ("omega", "chosen"))
        );
        scratch.Lines(
            $"run/corpora/{Awkward}/pools.jsonl",
            Pool("t.lean", ("rfl", "rejected_kernel"), ("omega", "chosen"))
        );
        scratch.Object(
            "run/audit/leakage.json",
            new
            {
                Overlaps = new[] { (Level: "goal", Shared: 2), (Level: "statement", Shared: 0) }.Select(overlap => new
                {
                    Train = Awkward,
                    Heldout = "test",
                    overlap.Level,
                    SizeTrain = 7,
                    SizeHeldout = 3,
                    Intersection = overlap.Shared,
                }),
            }
        );
        scratch.Lines("run/learn/edit/eval_sites_c.jsonl", Site("a.lean", 0, "exact foo h", "omega"));
        scratch.Lines("run/learn/edit/cands_mine.jsonl", Output("a.lean", 0, "greedy", "omega"));
        scratch.Lines("run/learn/edit/all.kernel_verified.jsonl", Output("a.lean", 0, "greedy", "omega", "pass"));
        scratch.Lines(
            "run/learn/hybrid/test/mine.jsonl",
            new
            {
                File = "a.lean",
                TokensOriginal = 100,
                TokensBase = 70,
                TokensOut = 60,
            },
            new
            {
                File = "b.lean",
                TokensBase = 100,
                TokensOut = 100,
            }
        );
        return scratch.PathOf("run");
    }
}
