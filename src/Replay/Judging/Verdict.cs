namespace LeanPolish.Replay;

/// <summary>What replay says of a row, in order of precedence.</summary>
internal enum Verdict
{
    ParseError,
    SkippedType,
    SourceMissing,
    AmbiguousSource,
    StaleProvenance,
    SpliceMismatch,

    /// <summary>A whole proof should have a statement to be held against, and has none that can be read.</summary>
    StatementMissing,

    /// <summary>An earlier sample solved its problem, and the user asked to stop there.</summary>
    Skipped,

    /// <summary>The text brings code of its own, and there is no sandbox to run it in.</summary>
    NeedsSandbox,

    /// <summary>The span and hash are right. Lean was not asked.</summary>
    SpliceOk,
    BaselineBroken,
    Timeout,
    Fail,

    /// <summary>A whole proof proves the negation of its statement.</summary>
    Disproved,
    StatementChanged,
    IntroducesSorry,
    IntroducesAxiom,

    /// <summary>The proof holds, but it fills an open definition with what may be the question again.</summary>
    UncheckedAnswer,
    Pass,
    VerifierError,
}

/// <summary>A verdict with its evidence.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reason">The first error, or what else decided it. Empty on a pass.</param>
internal sealed record Judgement(Verdict Verdict, string Reason = "")
{
    public int? ErrorCount { get; init; }

    /// <summary>For a whole proof, the axioms that it rests on, beside the three standard ones.</summary>
    public IReadOnlyList<string>? Axioms { get; init; }

    /// <summary>For a whole proof that Lean got through, its messages and its cost.</summary>
    public Feedback? Feedback { get; init; }

    /// <summary>For a statement that was vetted, what was found.</summary>
    public IReadOnlyList<Finding>? Findings { get; init; }

    public int? BaselineErrors { get; init; }

    /// <summary>The exit code of <c>lean</c>, or the one it would give.</summary>
    public int? ExitCode { get; init; }

    public long? WallMs { get; init; }

    /// <summary>Whether statements and axioms were not compared. Only verdicts stored by earlier releases say so.</summary>
    public bool CompileOnly { get; init; }

    /// <summary>Whether plain <c>lean</c> decided it, as in <see cref="ReplayMode.Plain"/>.</summary>
    public bool WithoutWorker { get; init; }

    /// <summary>On a pass: how a file that imports this one could tell the difference. Empty if it could not; null if unknown.</summary>
    public string? VisibleChange { get; init; }

    /// <summary>The verdict of a text that made Lean hang or crash.</summary>
    internal static Judgement Of(WorkerLostException lost) =>
        new(lost.WatchdogFired ? Verdict.Timeout : Verdict.Fail, lost.Message);
}
