namespace LeanPolish.Curate;

/// <summary>Where a goal or a theorem is, and what it says.</summary>
/// <param name="Corpus">The corpus's name.</param>
/// <param name="Id">The row's id, or the theorem's name.</param>
/// <param name="File">The Lean file, or the table.</param>
/// <param name="Line">The line in it.</param>
/// <param name="Text">The goal or the statement.</param>
/// <param name="Rows">The file that was read.</param>
/// <param name="Row">The row's line in it.</param>
internal sealed record Place(string Corpus, string Id, string File, long? Line, string Text, string Rows, long Row);

/// <summary>One thing that can leak: a goal or a theorem, with a key at each of its levels.</summary>
internal abstract class Item(string corpus)
{
    public string Corpus { get; } = corpus;

    /// <summary>What it matches in an index, the strictest level first.</summary>
    public IReadOnlyList<Match> Matches { get; set; } = [];

    public abstract Place Place { get; }

    /// <summary>Its place, with the text that this level compares.</summary>
    public virtual Place PlaceAt(LeakageLevel level) => Place;

    /// <summary>
    /// Null if it has nothing to compare at this level. Where matches are near, the key only counts items.
    /// </summary>
    public abstract ulong? KeyAt(LeakageLevel level);

    /// <summary>The key as <c>leaks.csv</c> shows it.</summary>
    public virtual string ShownKeyAt(LeakageLevel level) => $"{KeyAt(level):x16}";

    /// <summary>Held-out items of one corpus that agree in this are reported as one.</summary>
    public abstract object IdentityAt(LeakageLevel level);

    /// <summary>The bag by which it is near others. The pieces last until the reader is used again.</summary>
    public abstract Span<uint> PiecesAt(LeakageLevel level, StatementReader reader);

    /// <summary>Whether sharing it says nothing about sharing problems.</summary>
    public virtual bool IsTrivialAt(LeakageLevel level) => false;
}
