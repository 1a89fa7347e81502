using System.Text;
using System.Text.Unicode;

namespace LeanPolish.Core;

/// <summary>The exact bytes of a Lean file. Nothing here re-encodes them or touches line ends.</summary>
public sealed class SourceText
{
    private readonly byte[] bytes;
    private string? hash;
    private string? text;
    private int[]? lineStarts;

    private SourceText(byte[] bytes) => this.bytes = bytes;

    public ReadOnlySpan<byte> Bytes => bytes;

    public int Length => bytes.Length;

    public string Hash => hash ??= Sha256.Of(bytes);

    public string Text => text ??= Encoding.UTF8.GetString(bytes);

    /// <summary>The file's line end, judged by its first line.</summary>
    public string NewLine
    {
        get
        {
            var firstLine = Bytes[..(Bytes.IndexOf((byte)'\n') + 1)];
            return firstLine.EndsWith("\r\n"u8) ? "\r\n" : "\n";
        }
    }

    /// <summary>Why Lean cannot read these bytes, or null if it can.</summary>
    public string? EncodingProblem =>
        Bytes switch
        {
            [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..] =>
                "it is UTF-16, and Lean reads only UTF-8. Save it as UTF-8 without a byte-order mark.",
            [0xEF, 0xBB, 0xBF, ..] =>
                "it starts with a byte-order mark, which Lean rejects. Save it as UTF-8 without one.",
            _ when !Utf8.IsValid(Bytes) || Bytes.Contains((byte)0) =>
                "it is not UTF-8 text, and Lean reads nothing else. Save it as UTF-8.",
            _ => null,
        };

    private int[] LineStarts => lineStarts ??= [0, .. Enumerable.Range(1, Length).Where(at => bytes[at - 1] == '\n')];

    public static SourceText From(string text) => new(Encoding.UTF8.GetBytes(text));

    public static SourceText Read(string path) =>
        File.Exists(path)
            ? new(File.ReadAllBytes(path))
            : throw new InputException($"{path} is not a file. Check the path.");

    /// <summary>Whether the span lies in the file and cuts no character.</summary>
    public bool Holds(ByteSpan span) => span.Start <= span.End && IsBoundary(span.Start) && IsBoundary(span.End);

    /// <summary>Whether the span lies in the file and its text is exactly <paramref name="original"/>.</summary>
    public bool Matches(ByteSpan span, string original) =>
        Holds(span) && Bytes[span.Start..span.End].SequenceEqual(Encoding.UTF8.GetBytes(original));

    public bool IsBoundary(int offset) =>
        offset == Length || (offset >= 0 && offset < Length && (bytes[offset] & 0xC0) != 0x80);

    public string Slice(ByteSpan span) => Encoding.UTF8.GetString(bytes, span.Start, span.Length);

    /// <summary>The line that holds an offset, counted from 1.</summary>
    public int LineOf(int offset)
    {
        var index = Array.BinarySearch(LineStarts, offset);
        var startsLine = index >= 0;
        return startsLine ? index + 1 : ~index;
    }

    /// <summary>The column of an offset, in code points as Lean counts them.</summary>
    public int ColumnOf(int offset) => Slice(new(LineAt(offset).Start, offset)).EnumerateRunes().Count();

    /// <summary>The line that holds an offset, with its line end.</summary>
    public ByteSpan LineAt(int offset)
    {
        var line = LineOf(offset);
        return new(LineStarts[line - 1], line < LineStarts.Length ? LineStarts[line] : Length);
    }

    /// <summary>
    /// The span with up to <paramref name="margin"/> bytes on each side, narrowed to whole characters.
    /// </summary>
    public string Context(ByteSpan span, int margin = 300)
    {
        var (start, end) = (Math.Max(0, span.Start - margin), Math.Min(Length, span.End + margin));
        while (!IsBoundary(start))
        {
            start++;
        }

        while (!IsBoundary(end))
        {
            end--;
        }

        return Slice(new(start, end));
    }

    /// <summary>
    /// Applies edits that are all exact against this text. Insertions at one offset keep their order.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// A span is outside the text, cuts a character or overlaps another.
    /// </exception>
    public SourceText Splice(params IEnumerable<Edit> edits)
    {
        using var result = new MemoryStream(Length);
        var copied = 0;
        foreach (var (span, replacement) in edits.OrderBy(edit => edit.Span.Start).ThenBy(edit => edit.Span.End))
        {
            if (!Holds(span) || span.Start < copied)
            {
                throw new ArgumentException(
                    $"The span {span} is outside the text, cuts a character or overlaps another.",
                    nameof(edits)
                );
            }

            result.Write(Bytes[copied..span.Start]);
            result.Write(Encoding.UTF8.GetBytes(replacement));
            copied = span.End;
        }

        result.Write(Bytes[copied..]);
        return new(result.ToArray());
    }
}
