namespace LeanPolish.Curate;

/// <param name="Train">Read in this order; of two equal rows the first is kept.</param>
/// <param name="Heldout">Their goals are barred from training.</param>
/// <param name="Out">The release's folder. An earlier release there is replaced; other files are left alone.</param>
public sealed record CurateOptions(IReadOnlyList<RowSource> Train, IReadOnlyList<RowSource> Heldout, string Out)
{
    public const long PaperSeed = 42;

    /// <summary>Folders from which any corpus's <c>file</c> paths may start. Whole-proof pairs need them.</summary>
    public IReadOnlyList<string> Roots { get; init; } = [];

    /// <summary>
    /// Replay's output: <c>*.kernel_verified.jsonl</c> files, or folders that hold them at any depth.
    /// </summary>
    public IReadOnlyList<string> Verdicts { get; init; } = [];

    /// <summary>Whether to keep only training rows whose verdict is <c>pass</c>.</summary>
    public bool RequirePass { get; init; }

    /// <summary>What <c>vet</c> wrote. The rows whose statement has a certain finding are then dropped.</summary>
    public IReadOnlyList<string> Findings { get; init; } = [];

    /// <summary>Whether to keep training rows that are marked <c>file_incomplete</c>.</summary>
    public bool KeepIncomplete { get; init; }

    /// <summary>It applies to edit rows.</summary>
    public CurateRecipe Recipe { get; init; }

    /// <summary>Files that a reviewer saved from <c>leaks.html</c>. Their pairs do not count as leaks.</summary>
    public IReadOnlyList<string> Decisions { get; init; } = [];

    /// <summary>Whether to go on although a held-out statement could not be read.</summary>
    public bool AllowUnread { get; init; }

    /// <summary>
    /// Levels at which leaking rows are dropped, besides the recipe's. For theorems, in place of those that apply.
    /// </summary>
    public IReadOnlyList<LeakageLevel> DropLevels { get; init; } = [];

    /// <inheritdoc cref="AuditOptions.Tables"/>
    public TheoremOptions Tables { get; init; } = TheoremOptions.Default;

    /// <inheritdoc cref="AuditOptions.Keys"/>
    public IReadOnlyList<string> Keys { get; init; } = [];

    /// <summary>Whether all but the shortest proof of a theorem are duplicates.</summary>
    public bool OneProofEach { get; init; }

    /// <summary>Whether a dataset of theorems holds some back for validation.</summary>
    public bool Validation { get; init; } = true;

    /// <summary>
    /// Whether the rows are <see cref="ProverSample"/>s, from which sets for a prover's training are made.
    /// </summary>
    internal bool WritesProverSets { get; init; }

    public double NearThreshold { get; init; } = AuditOptions.DefaultNearThreshold;

    public long Seed { get; init; } = PaperSeed;

    /// <summary>Whether lines that are not rows go to <c>bad_rows.jsonl</c> and not to an error.</summary>
    public bool SkipBadRows { get; init; }

    public ReleaseDetails Details { get; init; } = ReleaseDetails.Default;
}
