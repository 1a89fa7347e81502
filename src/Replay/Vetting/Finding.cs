namespace LeanPolish.Replay;

public enum FindingKind
{
    False,
    Vacuous,
    AutoBound,
    Truncation,
    JunkValue,
    Unused,
    Trivial,
    Broken,

    /// <summary>Lean did not get to the end of it, so nothing is known.</summary>
    Unchecked,
}

/// <summary>Something that is, or may be, wrong with a statement.</summary>
/// <param name="Kind">What it is.</param>
/// <param name="Certain">Whether the statement is faulty beyond doubt.</param>
/// <param name="Message">A sentence for a person.</param>
/// <param name="Evidence">A Lean file, a name, a subterm, a tactic or Lean's message, by kind.</param>
public sealed record Finding(FindingKind Kind, bool Certain, string Message, string Evidence)
{
    /// <summary>The statement as Lean prints it; empty if Lean could not read it.</summary>
    public string Statement { get; init; } = "";

    /// <summary>The part of <see cref="Statement"/> that it is about, if any.</summary>
    public string? Subterm { get; init; }

    internal bool HasProof => Kind is FindingKind.False or FindingKind.Vacuous;
}
