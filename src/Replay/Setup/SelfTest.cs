namespace LeanPolish.Replay;

/// <summary>Asks the user's own Lean for verdicts that are known, since the tool has run on few versions.</summary>
internal static class SelfTest
{
    private const string Problem = "def double (n : Nat) : Nat := n + n\n\ntheorem goal (n : Nat) : double n = 2 * n";
    private const string Proof = " := by\n  unfold double\n  omega\n";
    private const string Falsehood = "theorem goal (n : Nat) : n < 3";

    private static readonly string[] TestedVersions = ["4.33.0"];

    private static readonly KnownAnswer[] Answers =
    [
        new("a whole file", Problem, Problem + Proof, Passes: true),
        new("tactics alone", Problem, "unfold double\nomega", Passes: true),
        new(
            "a helper lemma",
            "theorem goal : 1 = 1",
            "theorem one : 1 = 1 := rfl\ntheorem goal : 1 = 1 := one",
            Passes: true
        ),
        new("a wrong proof", Falsehood, "omega"),
        new("sorry", Falsehood, "sorry"),
        new("a hidden sorry", Falsehood, $"#guard_msgs (drop warning) in\n{Falsehood} := sorry"),
        new("an axiom", Falsehood, $"axiom cheat : False\n{Falsehood} := cheat.elim"),
        new("native_decide", "theorem goal : 2 + 2 = 4", "native_decide"),
        new("another statement", Falsehood, "theorem goal (n : Nat) (h : n = 0) : n < 3 := by omega"),
        new("another definition", Problem, $"{Problem.Replace("n + n", "2 * n", StringComparison.Ordinal)} := rfl"),
        new("another instance", Falsehood, $"instance : LT Nat := ⟨fun _ _ => True⟩\n{Falsehood} := trivial"),
        new("an early exit", Falsehood, $"theorem other : True := trivial\n#exit\n{Falsehood} := by omega"),
    ];

    /// <summary>Runs the test once for a version that the tool has not been tested on.</summary>
    /// <exception cref="MissingToolException">A verdict is wrong.</exception>
    public static async Task RequireOnceAsync(InstalledLean lean, Action<string>? say, CancellationToken cancel)
    {
        var marker = $"{WorkerBuild.Of(lean.Toolchain).Folder}.self-tested";
        if (TestedVersions.Contains(lean.Version) || File.Exists(marker))
        {
            return;
        }

        say?.Invoke($"Testing the verdicts on Lean {lean.Version}. This happens once.");
        var wrong = (await RunAsync(lean, cancel)).Find(check => check.Status != Health.Found);
        if (wrong is not null)
        {
            throw new MissingToolException(
                $"On Lean {lean.Version} the verdict on {wrong.Name} is wrong ({wrong.Detail}), so none can be trusted. "
                    + "Use a version that docs/limits.md lists."
            );
        }

        AtomicFile.WriteText(marker, "");
    }

    public static async Task<List<Diagnosis>> RunAsync(InstalledLean lean, CancellationToken cancel)
    {
        var options = new ReplayOptions { Mode = ReplayMode.Warm };
        var origin = Path.Combine(lean.Toolchain.Folder, "SelfTest.lean");
        var samples = Array.ConvertAll(Answers, known => known.AsSample(origin));
        using var pool = new WorkerPool(lean, size: 1);
        await new SampleJudge(lean, pool).JudgeAsync(samples, new(options, cacheFolder: null), solved: null, cancel);

        var (before, after) = (
            $"{Problem} := by\n  have spare : 1 = 1 := rfl\n  unfold double\n  omega\n",
            Problem + Proof
        );
        using var slot = new WorkerSlot(lean);
        var edit = await new EditVerifier(slot, origin, options).VerifyAsync(
            SourceText.From(before),
            SourceText.From(after),
            cancel
        );
        return
        [
            .. Answers.Zip(samples, (known, sample) => Check(known.Name, known.Passes, sample.Judgement!)),
            Check("an edit", passes: true, edit),
        ];
    }

    private static Diagnosis Check(string name, bool passes, Judgement judgement)
    {
        var isRight = passes == (judgement.Verdict == Verdict.Pass) && judgement.Verdict != Verdict.BaselineBroken;
        var detail = Json.NameOf(judgement.Verdict);
        return isRight
            ? new(name, Health.Found, detail)
            : new(
                name,
                Health.Wrong,
                $"{detail} {judgement.Reason}".TrimEnd(),
                "Use a Lean that docs/limits.md lists."
            );
    }

    private sealed record KnownAnswer(string Name, string Statement, string Code, bool Passes = false)
    {
        public Sample AsSample(string origin) =>
            new()
            {
                Fields = [],
                Origin = origin,
                Id = Name,
                Problem = BenchmarkProblem.Whole($"{Statement} := by sorry", Name, origin),
                Answer = new(Code),
            };
    }
}
