using System.Text.Json.Serialization;

namespace LeanPolish.Curate;

/// <summary>
/// What curation did. <see cref="Read"/>, <see cref="Kept"/> and <see cref="Dropped"/> count training rows, and add up.
/// </summary>
public sealed record CurateSummary
{
    public required long Read { get; init; }

    public required long Kept { get; init; }

    /// <summary>By <see cref="DropReason"/>, in its order; only reasons that occurred.</summary>
    public required IReadOnlyDictionary<string, long> Dropped { get; init; }

    /// <summary>Training rows whose file is named <c>*_linter.lean</c>. They are flagged, not dropped.</summary>
    public required long LinterRows { get; init; }

    /// <summary>The matching pairs that a reviewer marked as no leak.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int Overruled { get; init; }

    public required int BadRows { get; init; }

    public required int HeldoutGoalHashes { get; init; }

    public required int TrainFiles { get; init; }

    public required int ValidationFiles { get; init; }

    public required long Seed { get; init; }

    public required IReadOnlyList<string> DropLevels { get; init; }

    public required bool RequirePass { get; init; }

    public required IReadOnlyList<SplitFile> Sets { get; init; }

    /// <summary>For each training set, how many of its candidates were left out for each reason.</summary>
    public required IReadOnlyDictionary<string, SortedDictionary<string, long>> LeftOut { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }
}
