using System.Text;
using System.Text.Json;

namespace LeanPolish.Core;

/// <summary>Cuts a text file into rows: one a line, or the elements of one JSON array.</summary>
internal static class JsonRows
{
    private static ReadOnlySpan<byte> Blank => " \t\r\n"u8;

    private static ReadOnlySpan<byte> Mark => "\uFEFF"u8;

    public static IEnumerable<RawRow> Cut(string path, RowLimits limits, Action<BadRow> onDamage)
    {
        using var window = new TextWindow(path, limits);
        foreach (var row in IsArray(window) ? Elements(path, window, limits) : Lines(path, window, limits))
        {
            yield return row;
        }

        if (window.Damage is { } damage)
        {
            onDamage(new(path, window.Line, Encoding.UTF8.GetString(window.Pending.Span), damage));
        }
    }

    /// <summary>
    /// Whether the text opens with <c>[{</c> or <c>[]</c>. Any other bracket starts a broken line, such as a log's.
    /// </summary>
    private static bool IsArray(TextWindow window)
    {
        do
        {
            var text = window.Pending.Span.TrimStart(Blank);
            if (text is [not (byte)'[', ..])
            {
                return false;
            }

            if (!text.IsEmpty && text[1..].TrimStart(Blank) is [var next, ..])
            {
                return next is (byte)'{' or (byte)']';
            }
        } while (window.Extend());
        return false;
    }

    private static IEnumerable<RawRow> Lines(string path, TextWindow window, RowLimits limits)
    {
        for (var (searched, more) = (0, true); more; )
        {
            var found = window.Pending.Span[searched..].IndexOfAny((byte)'\n', (byte)'\r');
            var length = found < 0 ? window.Pending.Length : searched + found;

            // A CR at the window's edge may be half of a CRLF.
            if ((found < 0 || window.Pending.Span[length..] is [(byte)'\r']) && (more = window.Extend()))
            {
                searched = length;
                continue;
            }

            if (found < 0 && window.Damage is not null)
            {
                break;
            }

            window.CheckRowSize(length);

            // Files joined end to end each bring their byte-order mark.
            var text = window.Pending[(window.Pending.Span.StartsWith(Mark) ? Mark.Length : 0)..length];
            if (text.Span.ContainsAnyExcept(Blank))
            {
                yield return new(path, window.Line, text, limits.Nesting);
            }

            window.Advance(
                length
                    + (
                        found < 0 ? 0
                        : window.Pending.Span[length..].StartsWith("\r\n"u8) ? 2
                        : 1
                    ),
                lines: 1
            );
            searched = 0;
        }
    }

    private static IEnumerable<RawRow> Elements(string path, TextWindow window, RowLimits limits)
    {
        var state = new JsonReaderState(new() { MaxDepth = limits.Nesting + 1, AllowTrailingCommas = true });
        for (var last = false; ; )
        {
            if (NextElement(path, window, ref state, last) is { } length)
            {
                window.CheckRowSize(length);
                yield return new(path, window.Line, window.Pending[..length], limits.Nesting);
                window.Advance(length);
            }
            else if (last || window.Damage is not null)
            {
                break;
            }
            else
            {
                // An element is scanned again from its start, so the window doubles to keep the total linear.
                var goal = Math.Min(2L * window.Pending.Length, limits.RowBytes);
                var grew = window.Extend();
                while (window.Pending.Length < goal && window.Extend()) { }

                last = !grew && window.Damage is null;
            }
        }
    }

    /// <summary>
    /// Moves the window to the next whole element and returns its length, or null if the window holds none.
    /// </summary>
    private static int? NextElement(string path, TextWindow window, ref JsonReaderState state, bool last)
    {
        var reader = new Utf8JsonReader(window.Pending.Span, last, state);
        try
        {
            while (reader.Read())
            {
                if (reader.CurrentDepth > 0)
                {
                    var start = (int)reader.TokenStartIndex;
                    if (!reader.TrySkip())
                    {
                        return null;
                    }

                    state = reader.CurrentState;
                    window.Advance(start);
                    return (int)reader.BytesConsumed - start;
                }
            }

            return null;
        }
        catch (JsonException error)
        {
            var problem =
                "the JSON array is broken, so its rows cannot be told apart. "
                + $"{RowReader.Cause(error)} Mend it, or save one row a line.";
            throw InputException.At(path, (error.LineNumber ?? 0) + 1, problem, error);
        }
    }
}
