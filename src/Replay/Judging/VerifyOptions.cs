namespace LeanPolish.Replay;

/// <summary>How whole proofs are read and judged.</summary>
public sealed record VerifyOptions
{
    /// <summary>Tables, Lean files or folders of the statements to be proved. Without them, a row's own statement counts.</summary>
    public IReadOnlyList<string> Statements { get; init; } = [];

    /// <summary>Narrows the statements to those of one split.</summary>
    public string? Split { get; init; }

    /// <summary>
    /// What <c>vet</c> wrote. The summary then also has the score without the problems that are faulty.
    /// </summary>
    public string? Findings { get; init; }

    /// <summary>
    /// Columns of the statements or the proofs by whose values scores are also given. By default, <c>split</c>.
    /// </summary>
    public IReadOnlyList<string> By { get; init; } = [];

    /// <summary>Whether a problem's samples after the first that passes are skipped.</summary>
    public bool FirstPass { get; init; }

    /// <summary>The columns of the proofs' tables. Its header also serves statements that have no imports.</summary>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <summary>The project, jobs, limits, allowed axioms, cache and messages. Workers are warm unless the mode is fresh.</summary>
    public ReplayOptions Lean { get; init; } = new() { Mode = ReplayMode.Warm };
}
