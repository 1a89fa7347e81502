namespace LeanPolish.Curate;

/// <param name="Train">The corpora that a model would learn from.</param>
/// <param name="Heldout">The corpora that it would be judged on.</param>
/// <param name="Out">The folder for <c>leakage.json</c> and <c>leaks.csv</c>.</param>
public sealed record AuditOptions(IReadOnlyList<RowSource> Train, IReadOnlyList<RowSource> Heldout, string Out)
{
    public const double DefaultNearThreshold = NearIndex.DefaultThreshold;

    /// <summary>If empty, every level; <see cref="LeakageLevel.Statement"/> only if there are roots.</summary>
    public IReadOnlyList<LeakageLevel> Levels { get; init; } = [];

    /// <summary>Folders from which any corpus's <c>file</c> paths may start.</summary>
    public IReadOnlyList<string> Roots { get; init; } = [];

    public double NearThreshold { get; init; } = DefaultNearThreshold;

    /// <summary>The most that any overlap's Jaccard index may be for the audit to pass.</summary>
    public double? MaxJaccard { get; init; }

    /// <summary>Whether lines that are not rows go to <c>bad_rows.jsonl</c> and not to an error.</summary>
    public bool SkipBadRows { get; init; }
}
