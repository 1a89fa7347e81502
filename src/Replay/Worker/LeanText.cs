using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>A file as Lean sees it, with each CRLF turned into LF, and the way back to offsets on disk.</summary>
public sealed class LeanText
{
    // Offsets in the normalized text of the LFs that lost a CR.
    private readonly List<int> shortenedBreaks = [];

    public LeanText(SourceText source)
    {
        Source = source;
        for (var at = 0; source.Bytes[at..].IndexOf("\r\n"u8) is >= 0 and var next; at += next + 2)
        {
            shortenedBreaks.Add(at + next - shortenedBreaks.Count);
        }

        Normalized = shortenedBreaks is [] ? source : SourceText.From(Normalize(source.Text));
    }

    public SourceText Source { get; }

    public SourceText Normalized { get; }

    public static string Normalize(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal);

    public int OnDisk(int offset) => offset + (shortenedBreaks.BinarySearch(offset) is var at && at >= 0 ? at : ~at);

    /// <summary>The one smallest edit of this normalized text that gives the other's.</summary>
    public Edit EditTo(LeanText other)
    {
        var (from, to) = (Normalized, other.Normalized);
        var prefix = from.Bytes.CommonPrefixLength(to.Bytes);
        while (!from.IsBoundary(prefix))
        {
            prefix--;
        }

        var suffix = 0;
        while (
            suffix < Math.Min(from.Length, to.Length) - prefix && from.Bytes[^(suffix + 1)] == to.Bytes[^(suffix + 1)]
        )
        {
            suffix++;
        }

        while (!from.IsBoundary(from.Length - suffix))
        {
            suffix--;
        }

        return new(new(prefix, from.Length - suffix), to.Slice(new(prefix, to.Length - suffix)));
    }
}
