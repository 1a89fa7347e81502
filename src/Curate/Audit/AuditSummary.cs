using System.Text.Json.Serialization;

namespace LeanPolish.Curate;

/// <summary>How far two corpora's sets of distinct keys overlap at one level.</summary>
/// <param name="Trivial">How many of the shared keys are placeholders or goals such as <c>False</c>.</param>
public sealed record Overlap(
    string Train,
    string Heldout,
    LeakageLevel Level,
    int SizeTrain,
    int SizeHeldout,
    int Intersection,
    int Trivial
)
{
    public int Union => SizeTrain + SizeHeldout - Intersection;

    public double Jaccard => Union == 0 ? 0 : (double)Intersection / Union;
}

public sealed record AuditedCorpus(string Name, IReadOnlyList<string> Files, long Rows)
{
    /// <summary>What was read from it as theorems; null if only goals were compared.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TheoremCounts? Theorems { get; init; }
}

/// <param name="Read">The theorems in the corpus.</param>
/// <param name="Unparsed">Those whose canonical key is that of the statement level.</param>
/// <param name="EmptyRows">The rows of its tables that have no theorem.</param>
public sealed record TheoremCounts(long Read, long Unparsed, long EmptyRows);

/// <summary>How many held-out theorems are in any training corpus.</summary>
/// <param name="Heldout">The held-out theorems. Rows with one id and one statement count once.</param>
/// <param name="Leaked">Those that match at some level.</param>
/// <param name="OnlyNear">Those of them that match only at <c>near</c>, <c>informal</c> or <c>source</c>.</param>
public sealed record LeakedTheorems(int Heldout, int Leaked, int OnlyNear)
{
    public string Summary => $"{Leaked} of {Heldout} held-out theorems appear in training";

    /// <summary>The same for each held-out corpus.</summary>
    public IReadOnlyList<LeakedBenchmark> Benchmarks { get; init; } = [];
}

/// <param name="Name">The held-out corpus.</param>
/// <param name="Heldout">Its theorems.</param>
/// <param name="Leaked">Those that match at some level.</param>
/// <param name="Levels">How many match at each level.</param>
public sealed record LeakedBenchmark(string Name, int Heldout, int Leaked, IReadOnlyDictionary<string, int> Levels);

/// <summary>The content of <c>leakage.json</c>.</summary>
public sealed record AuditSummary(
    IReadOnlyList<Overlap> Overlaps,
    IReadOnlyList<AuditedCorpus> Train,
    IReadOnlyList<AuditedCorpus> Heldout,
    double NearThreshold,
    double? MaxJaccard,
    int BadRows,
    IReadOnlyList<string> Notes
)
{
    /// <summary>Null if only goals were compared.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    [JsonPropertyOrder(-1)]
    public LeakedTheorems? Theorems { get; init; }

    public int FormatVersion { get; } = 1;

    /// <summary>How many overlaps are above <see cref="MaxJaccard"/>.</summary>
    public int OverLimit => Overlaps.Count(overlap => overlap.Jaccard > MaxJaccard);

    /// <summary>What <c>unread.csv</c> lists.</summary>
    public UnreadCounts Unread { get; init; } = new(0, 0);

    /// <summary>How many pairs got each verdict from Lean; null if it was not asked.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, int>? Confirmed { get; init; }

    public bool AllowUnread { get; init; }

    /// <summary>
    /// Whether there is a limit, and an overlap is above it or a held-out statement could not be read.
    /// </summary>
    public bool Failed => OverLimit > 0 || (MaxJaccard is not null && Unread.Heldout > 0 && !AllowUnread);
}
