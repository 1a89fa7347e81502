namespace LeanPolish.Curate;

/// <summary>Where one side of a leak is.</summary>
/// <param name="Corpus">The corpus's name.</param>
/// <param name="Id">The row's id, or the theorem's name.</param>
/// <param name="File">The Lean file, or the table.</param>
/// <param name="Line">The line in it.</param>
/// <param name="Goal">The goal or the statement.</param>
/// <param name="Rows">The file that was read.</param>
/// <param name="Row">The row's line in it.</param>
internal sealed record LeakSide(string Corpus, string Id, string File, long? Line, string Goal, string Rows, long Row);

/// <summary>A line of <c>leaks.csv</c>.</summary>
internal sealed record Leak(LeakageLevel Level, string Key, LeakSide Train, LeakSide Heldout)
{
    public bool IsTrivial { get; init; }

    public double Similarity { get; init; } = 1;

    public int HeldoutCount { get; init; } = 1;
}
