namespace LeanPolish.Replay;

/// <summary>A file as Lean sees it, with each CRLF turned into LF, and the way back to offsets on disk.</summary>
internal sealed class LeanText
{
    // Offsets in the normalized text of the LFs that lost a CR.
    private readonly List<int> shortenedBreaks = [];

    public LeanText(SourceText source)
    {
        Source = source;
        var at = 0;
        while (true)
        {
            var distance = source.Bytes[at..].IndexOf("\r\n"u8);
            if (distance < 0)
            {
                break;
            }

            shortenedBreaks.Add(at + distance - shortenedBreaks.Count);
            at += distance + 2;
        }

        Normalized = shortenedBreaks is [] ? source : SourceText.From(Normalize(source.Text));
    }

    public SourceText Source { get; }

    public SourceText Normalized { get; }

    public static string Normalize(string text) => text.Replace("\r\n", "\n", StringComparison.Ordinal);

    public int OnDisk(int offset)
    {
        var index = shortenedBreaks.BinarySearch(offset);
        var breaksBefore = index >= 0 ? index : ~index;
        return offset + breaksBefore;
    }

    /// <summary>Where an offset on disk is in the normalized text.</summary>
    internal int AsSeen(int offset) => offset - Source.Bytes[..offset].Count("\r\n"u8);

    /// <summary>The one smallest edit of this normalized text that gives the other's.</summary>
    public Edit EditTo(LeanText other)
    {
        var (from, to) = (Normalized, other.Normalized);
        var prefix = from.Bytes.CommonPrefixLength(to.Bytes);
        while (!from.IsBoundary(prefix))
        {
            prefix--;
        }

        var suffix = CommonSuffixLength(from.Bytes[prefix..], to.Bytes[prefix..]);
        while (!from.IsBoundary(from.Length - suffix))
        {
            suffix--;
        }

        var replacement = to.Slice(new ByteSpan(prefix, to.Length - suffix));
        return new Edit(new ByteSpan(prefix, from.Length - suffix), replacement);
    }

    private static int CommonSuffixLength(ReadOnlySpan<byte> a, ReadOnlySpan<byte> b)
    {
        var most = Math.Min(a.Length, b.Length);
        var length = 0;
        while (length < most && a[^(length + 1)] == b[^(length + 1)])
        {
            length++;
        }

        return length;
    }
}
