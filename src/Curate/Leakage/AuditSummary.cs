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

public sealed record AuditedCorpus(string Name, IReadOnlyList<string> Files, long Rows);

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
    public int FormatVersion { get; } = 1;

    /// <summary>How many overlaps are above <see cref="MaxJaccard"/>.</summary>
    public int OverLimit => Overlaps.Count(overlap => overlap.Jaccard > MaxJaccard);
}
