using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace LeanPolish.Engine;

internal enum FileStatus
{
    Shortened,
    Unchanged,
    Failed,

    /// <summary>Repaired, and not shortened.</summary>
    Repaired,
}

/// <summary>The content of <c>&lt;stem&gt;_report.json</c>: the authors' keys, and ours.</summary>
internal sealed record FileReport
{
    public int FormatVersion { get; init; } = 1;

    public required string File { get; init; }

    public required FileStatus Status { get; init; }

    public FailureCause? Cause { get; init; }

    public string? Error { get; init; }

    public required string ContentSha256 { get; init; }

    public required string LeanToolchain { get; init; }

    public int BytesOriginal { get; init; }

    public int BytesShortened { get; init; }

    public int BytesSaved => BytesOriginal - BytesShortened;

    public int TokensOriginal { get; init; }

    public int TokensShortened { get; init; }

    public int TokensSaved => TokensOriginal - TokensShortened;

    public int LinesOriginal { get; init; }

    public int LinesShortened { get; init; }

    public int LinesSaved => LinesOriginal - LinesShortened;

    public int TacticReplacements { get; init; }

    /// <summary>The dead code that was found: removed, covered by another edit, or needed after all.</summary>
    public int DeadCodeDetected { get; init; }

    public int DeadCodeRemoved { get; init; }

    /// <summary>The edits that held alone, and were given up so that the whole file checks.</summary>
    public int BisectDropped { get; init; }

    public bool Verified => Status is FileStatus.Shortened or FileStatus.Repaired;

    public string Rounds => $"{RoundTokens.Count}";

    public IReadOnlyList<int> RoundTokens { get; init; } = [];

    public int L2AntiunApplied { get; init; }

    public int L2Detections { get; init; }

    /// <summary>The groups of near-duplicate facts that were found, merged or not.</summary>
    public int L2Groups => L2Detections;

    public int L2G3Rejected { get; init; }

    /// <summary>Cleanup rounds that changed the text.</summary>
    public int WarningCleanups { get; init; }

    public bool WatchdogFired { get; init; }

    /// <summary>The repaired declarations, if any. The original sizes are then those of the repaired text.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<RepairedDeclaration>? Repaired { get; init; }

    /// <summary>The declarations that stay byte for byte, if there are any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<LeftDeclaration>? Left { get; init; }

    /// <summary>The declarations whose search <see cref="PolishOptions.Budget"/> cut short, if any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? BudgetSpent { get; init; }

    /// <summary>Whether the run stopped here: the worker has checked its passes, but plain Lean has not.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Interrupted { get; init; }

    /// <summary>Rows of every type.</summary>
    public IReadOnlyList<JsonObject> TrainingPairs { get; init; } = [];

    /// <summary>False if something was given up that might go through on a machine that is less busy.</summary>
    internal bool IsFinal =>
        !WatchdogFired
        && Cause is not (FailureCause.Watchdog or FailureCause.WorkerDied or FailureCause.NeedsSandbox)
        && (Left ?? []).All(left => left.Cause != LeftCause.Hangs);

    internal static FileReport Of(FileHistory history, Provenance provenance)
    {
        var before = TextSize.Of(history.Source);
        var after = TextSize.Of(history.Final);
        var changes = history.Proposals.SelectMany(proposal => proposal.Changes).ToList();
        var deadCode = changes.Count(change => change.Type == RowTypes.DeadCodeRemoval);
        var roundEnds = history.Layers.GroupBy(layer => layer.Round).Select(round => round.Last().Result);
        var repaired = history.Repairs.Repairs.Select(repair => repair.Declaration).ToList();
        List<string> budgetSpent = [.. history.Repairs.BudgetSpent, .. history.BudgetSpent];

        return new()
        {
            File = provenance.Input.File,
            Status = history.Status,
            Cause = history.Cause,
            Error = history.Error is null ? null : Replay.Judge.Abridge(history.Error),
            ContentSha256 = history.Input.Hash,
            LeanToolchain = provenance.LeanVersion,
            BytesOriginal = before.Bytes,
            BytesShortened = after.Bytes,
            TokensOriginal = before.Tokens,
            TokensShortened = after.Tokens,
            LinesOriginal = before.Lines,
            LinesShortened = after.Lines,
            TacticReplacements = changes.Count(change =>
                change.Type is RowTypes.TacticReplacement or RowTypes.L2Replacement
            ),
            DeadCodeDetected = deadCode + history.DeadCodePassedOver,
            DeadCodeRemoved = deadCode,
            BisectDropped = history.Dropped,
            RoundTokens = [.. roundEnds.Select(text => Tokens.Count(text.Text))],
            L2AntiunApplied = history.Proposals.Count(proposal => proposal.Type == RowTypes.L2Replacement),
            L2Detections = history.Detections.Count,
            L2G3Rejected = history.Detections.Count(detection =>
                detection.Reason.StartsWith(Detection.DependencyVeto, StringComparison.Ordinal)
            ),
            WarningCleanups = history.Layers.Count(layer =>
                layer.Proposals.Any(proposal => proposal.Type == RowTypes.WarningCleanup)
            ),
            WatchdogFired = history.WatchdogFired,
            Repaired = repaired is [] ? null : repaired,
            Left = history.Left is [] ? null : history.Left,
            BudgetSpent = budgetSpent is [] ? null : budgetSpent,
            Interrupted = history.Interrupted,
            TrainingPairs = [.. new RowWriter(history, provenance).Rows()],
        };
    }
}
