namespace LeanPolish.Learn;

/// <summary>One row of the paper's ranking table. Shares run from 0 to 1.</summary>
/// <param name="Name">The method.</param>
/// <param name="Top1">How often its pick is a shortest acceptable candidate, with the file-level 95% interval.</param>
/// <param name="ValidityAuroc">Over all held-out candidates that ran.</param>
/// <param name="OracleShare">The characters that its picks save, over those that the best candidates save.</param>
public sealed record MethodScore(string Name, Interval Top1, double? ValidityAuroc, double? OracleShare);

/// <summary>The content of <c>rank/summary.json</c>.</summary>
public sealed record RankSummary
{
    public int FormatVersion { get; init; } = 1;

    public required int TrainingPools { get; init; }

    /// <summary>Training pools dropped because a held-out pool has the same goal hash.</summary>
    public required int SharedGoalsDropped { get; init; }

    public required int HeldoutPools { get; init; }

    /// <summary>Held-out pools with an acceptable candidate. Top-1 is over these.</summary>
    public required int HeldoutWithBest { get; init; }

    public required IReadOnlyList<MethodScore> Methods { get; init; }

    /// <summary>The ranker's top-1 less the per-tactic prior's, paired by file.</summary>
    public Interval? LeadOverPrior { get; init; }

    /// <summary>The ranker's top-1 less its top-1 without the goal, paired by file.</summary>
    public Interval? GoalAblation { get; init; }

    /// <summary>Why no ranker was trained, if none was.</summary>
    public string? Untrained { get; init; }
}
