namespace LeanPolish.Engine;

/// <summary>What a sweep does.</summary>
/// <param name="Families">In the order in which they see a node.</param>
internal sealed record SweepKind(params SweepFamily[] Families)
{
    /// <summary>Whether its families search more widely. A proof in which it finds nothing does not get it again.</summary>
    public bool IsThorough { get; init; }

    /// <summary>Whether no sweep follows it. It then has a budget of its own, and is made once, in theorems only.</summary>
    public bool IsLast { get; init; }

    /// <summary>In a last sweep, the families that then go through the proof again, and make one row together.</summary>
    public SweepFamily[] Notation { get; init; } = [];

    /// <summary>Further edits of that row, which need no trial. Each set goes through the proof before the next.</summary>
    public SweepFamily[][] Layout { get; init; } = [];
}
