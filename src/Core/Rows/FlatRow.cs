using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using System.Text.Unicode;

namespace LeanPolish.Core;

/// <summary>
/// Finds the cells of the commonest kind of row: an object of strings, counts, Booleans and nulls. It gives up on any
/// other text, right or wrong, and leaves it to <see cref="Utf8JsonReader"/>, which is several times slower on strings
/// with escapes because it walks them byte by byte.
/// </summary>
internal static class FlatRow
{
    // Past the end of any row, so every later step fails too.
    private const int Nowhere = int.MaxValue;

    /// <summary>Lists each name, without its quotes, and each value as it is written. False if it gives up.</summary>
    public static bool TryCut(ReadOnlySpan<byte> row, List<(Range Name, Range Value)> cells)
    {
        cells.Clear();
        var (at, mark) = (0, '{');
        do
        {
            var nameStart = After('"', row, AfterMark(mark, row, at));
            var nameEnd = EndOfPlainText(row, nameStart);
            var valueStart = AfterMark(':', row, After('"', row, nameEnd));
            at = Has('"', row, valueStart) ? AfterString(row, valueStart) : AfterLiteral(row, valueStart);
            cells.Add((nameStart..nameEnd, valueStart..at));
            mark = ',';
        } while (Has(mark, row, at));

        return AfterMark('}', row, at) == row.Length && Utf8.IsValid(row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Has(char mark, ReadOnlySpan<byte> row, int at) =>
        (uint)at < (uint)row.Length && row[at] == mark;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int After(char mark, ReadOnlySpan<byte> row, int at) => Has(mark, row, at) ? at + 1 : Nowhere;

    /// <summary>Passes punctuation, and the space that Python writes after it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AfterMark(char mark, ReadOnlySpan<byte> row, int at)
    {
        var next = After(mark, row, at);
        return Has(' ', row, next) ? next + 1 : next;
    }

    private static int AfterLiteral(ReadOnlySpan<byte> row, int at)
    {
        var rest = row[Math.Min(at, row.Length)..];
        var length = rest switch
        {
            _ when rest.StartsWith("null"u8) || rest.StartsWith("true"u8) => 4,
            _ when rest.StartsWith("false"u8) => 5,
            [(byte)'0', ..] => 1,
            _ => rest.IndexOfAnyExceptInRange((byte)'0', (byte)'9'),
        };
        return length > 0 ? at + length : Nowhere;
    }

    private static int AfterString(ReadOnlySpan<byte> row, int quote)
    {
        var end = EndOfPlainText(row, quote + 1);
        while (EscapeLength(row[end..]) is > 0 and var escape)
        {
            end = EndOfPlainText(row, end + escape);
        }

        return After('"', row, end);
    }

    /// <summary>Zero for no escape, a wrong one, or one that may be half of a surrogate pair.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EscapeLength(ReadOnlySpan<byte> rest) =>
        rest is not [(byte)'\\', var letter, ..]
            ? 0
            : (char)letter switch
            {
                'n' or '"' or '\\' or '/' or 't' or 'r' or 'b' or 'f' => 2,
                'u' when IsWholeCharacter(rest[2..]) => 6,
                _ => 0,
            };

    private static bool IsWholeCharacter(ReadOnlySpan<byte> digits) =>
        digits is [not ((byte)'d' or (byte)'D') and var first, var second, var third, var fourth, ..]
        && char.IsAsciiHexDigit((char)first)
        && char.IsAsciiHexDigit((char)second)
        && char.IsAsciiHexDigit((char)third)
        && char.IsAsciiHexDigit((char)fourth);

    /// <summary>The position of the next quote, backslash or control character, or of the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfPlainText(ReadOnlySpan<byte> bytes, int from)
    {
        for (; from <= bytes.Length - Vector256<byte>.Count; from += Vector256<byte>.Count)
        {
            var block = Vector256.Create(bytes.Slice(from, Vector256<byte>.Count));
            var marks =
                Vector256.Equals(block, Vector256.Create((byte)'"'))
                | Vector256.Equals(block, Vector256.Create((byte)'\\'))
                | Vector256.LessThan(block, Vector256.Create((byte)' '));
            var positions = marks.ExtractMostSignificantBits();
            if (positions != 0)
            {
                return from + (int)uint.TrailingZeroCount(positions);
            }
        }

        while (from < bytes.Length && bytes[from] is >= (byte)' ' and not ((byte)'"' or (byte)'\\'))
        {
            from++;
        }

        return from;
    }
}
