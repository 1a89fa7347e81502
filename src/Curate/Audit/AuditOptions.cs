namespace LeanPolish.Curate;

/// <param name="Train">The corpora that a model would learn from.</param>
/// <param name="Heldout">The corpora that it would be judged on.</param>
/// <param name="Out">The folder for <c>leakage.json</c> and <c>leaks.csv</c>.</param>
public sealed record AuditOptions(IReadOnlyList<RowSource> Train, IReadOnlyList<RowSource> Heldout, string Out)
{
    public const double DefaultNearThreshold = 0.7;

    /// <summary>If empty, those that apply to the inputs.</summary>
    public IReadOnlyList<LeakageLevel> Levels { get; init; } = [];

    /// <summary>Folders from which any corpus's <c>file</c> paths may start.</summary>
    public IReadOnlyList<string> Roots { get; init; } = [];

    /// <summary>How tables of theorems are read.</summary>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <summary>
    /// What <c>repro elaborate</c> wrote, for <see cref="LeakageLevel.Elaborated"/>: files, or their folders.
    /// </summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>If set, the outputs name the files of rows by their paths from this folder.</summary>
    public string? PathsFrom { get; init; }

    public double NearThreshold { get; init; } = DefaultNearThreshold;

    /// <summary>The most that any overlap's Jaccard index may be for the audit to pass.</summary>
    public double? MaxJaccard { get; init; }

    /// <summary>
    /// Whether the audit may pass <see cref="MaxJaccard"/> although a held-out statement could not be read.
    /// </summary>
    public bool AllowUnread { get; init; }

    /// <summary>If set, it is asked about the pairs of theorems that the page shows and that are only alike.</summary>
    public ConfirmPairs? Confirm { get; init; }

    /// <summary>Whether lines that are not rows go to <c>bad_rows.jsonl</c> and not to an error.</summary>
    public bool SkipBadRows { get; init; }
}
