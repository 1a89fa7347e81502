namespace LeanPolish.Replay;

/// <summary>What replay says of a row, in order of precedence.</summary>
public enum Verdict
{
    ParseError,
    SkippedType,
    SourceMissing,
    AmbiguousSource,
    StaleProvenance,
    SpliceMismatch,

    /// <summary>The span and hash are right. Lean was not asked.</summary>
    SpliceOk,
    BaselineBroken,
    Timeout,
    Fail,
    StatementChanged,
    IntroducesSorry,
    IntroducesAxiom,
    Pass,
    VerifierError,
}

/// <summary>A verdict with its evidence.</summary>
/// <param name="Verdict">The verdict.</param>
/// <param name="Reason">The first error, or what else decided it. Empty on a pass.</param>
public sealed record Judgement(Verdict Verdict, string Reason = "")
{
    public int? ErrorCount { get; init; }

    /// <summary>For a whole proof, the axioms that it rests on, beside the three standard ones.</summary>
    public IReadOnlyList<string>? Axioms { get; init; }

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
}
