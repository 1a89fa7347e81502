namespace LeanPolish.Core;

/// <summary>A half-open range of UTF-8 bytes in a file as it is on disk.</summary>
public readonly record struct ByteSpan(int Start, int End)
{
    public int Length => End - Start;

    public bool Contains(ByteSpan other) => Start <= other.Start && other.End <= End;

    /// <summary>
    /// Whether the spans share a byte. An empty span overlaps only a span that it lies strictly inside.
    /// </summary>
    public bool Overlaps(ByteSpan other) => Start < other.End && other.Start < End;

    public override string ToString() => $"{Start}:{End}";
}
