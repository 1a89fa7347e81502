namespace LeanPolish.Engine;

/// <summary>What a sweep does.</summary>
/// <param name="Families">In the order in which they see a node.</param>
internal sealed record SweepKind(params SweepFamily[] Families)
{
    /// <summary>Whether it searches more widely. A proof in which it finds nothing does not get it again.</summary>
    public bool IsThorough { get; init; }

    /// <summary>Whether it ends the search. It then has its own budget, and runs once, in theorems only.</summary>
    public bool IsLast { get; init; }

    /// <summary>Whether it only changes how a proof is written. It is a last sweep, and makes one row.</summary>
    public bool IsNotation { get; init; }

    /// <summary>Further edits of that row, which need no trial. Each set goes through the proof in turn.</summary>
    public SweepFamily[][] Layout { get; init; } = [];
}
