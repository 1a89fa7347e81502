using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Engine;

public enum FileStatus
{
    Shortened,
    Unchanged,
    Failed,
}

/// <summary>The content of <c>&lt;stem&gt;_report.json</c>: the authors' keys, and ours.</summary>
public sealed record FileReport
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

    public int DeadCodeDetected => DeadCodeRemoved;

    public int DeadCodeRemoved { get; init; }

    /// <summary>Always 0: a subset is chosen before any edit is recorded.</summary>
    public int BisectDropped { get; init; }

    public bool Verified => Status == FileStatus.Shortened;

    public string Rounds => $"{RoundTokens.Count}";

    public IReadOnlyList<int> RoundTokens { get; init; } = [];

    public int L2AntiunApplied { get; init; }

    public int L2Detections { get; init; }

    public int L2Groups => L2Detections;

    public int L2G3Rejected { get; init; }

    /// <summary>Cleanup rounds that changed the text.</summary>
    public int WarningCleanups { get; init; }

    public bool WatchdogFired { get; init; }

    /// <summary>Rows of every type.</summary>
    public IReadOnlyList<JsonObject> TrainingPairs { get; init; } = [];

    internal static FileReport Of(FileHistory history, Provenance provenance)
    {
        var (before, after) = (TextSize.Of(history.Source), TextSize.Of(history.Final));
        var changes = history
            .Layers.SelectMany(layer => layer.Proposals)
            .SelectMany(proposal => proposal.Changes)
            .ToList();
        return new()
        {
            File = provenance.Input.File,
            Status =
                history.Cause is not null ? FileStatus.Failed
                : history.Layers.Count > 0 ? FileStatus.Shortened
                : FileStatus.Unchanged,
            Cause = history.Cause,
            Error = history.Error is null ? null : Replay.Judge.Abridge(history.Error),
            ContentSha256 = history.Source.Hash,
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
            DeadCodeRemoved = changes.Count(change => change.Type == RowTypes.DeadCodeRemoval),
            RoundTokens =
            [
                .. history.Layers.GroupBy(layer => layer.Round).Select(round => Tokens.Count(round.Last().Result.Text)),
            ],
            L2AntiunApplied = history.Layers.Sum(layer =>
                layer.Proposals.Count(proposal => proposal.Changes[0].Type == RowTypes.L2Replacement)
            ),
            L2Detections = history.Detections.Count,
            L2G3Rejected = history.Detections.Count(detection =>
                detection.Reason.StartsWith(Detection.DependencyVeto, StringComparison.Ordinal)
            ),
            WarningCleanups = history.Layers.Count(layer =>
                layer.Proposals.Any(proposal => proposal.Changes[0].Type == RowTypes.WarningCleanup)
            ),
            WatchdogFired = history.WatchdogFired,
            TrainingPairs = [.. new RowWriter(history, provenance).Rows()],
        };
    }
}
