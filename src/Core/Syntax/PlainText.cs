using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace LeanPolish.Core;

/// <summary>
/// Lean source in which only the brackets matter to <see cref="CommandScanner"/>. Most of a dataset is of this kind,
/// so it is passed a block of characters at a time.
/// </summary>
internal static class PlainText
{
    private const int Block = 16;

    // What ends plain text is known by its first three characters.
    private const int Window = Block + 2;

    /// <summary>How much of the text's start is plain, and by how many brackets that ends deeper than it began.</summary>
    public static (int Length, int Nesting) Measure(ReadOnlySpan<char> text)
    {
        Span<char> padded = stackalloc char[Window];
        var nesting = 0;
        for (var at = 0; at < text.Length; at += Block)
        {
            scoped var window = text[at..];
            if (window.Length < Window)
            {
                padded.Clear();
                window.CopyTo(padded);
                window = padded;
            }

            var chars = MemoryMarshal.Cast<char, ushort>(window);
            var block = Vector256.Create(chars);
            var stops = Stops(block, Vector256.Create(chars[1..]), Vector256.Create(chars[2..]));
            var beforeFirstStop = (stops - 1) & ~stops;
            nesting += int.PopCount(Openers(block) & beforeFirstStop) - int.PopCount(Closers(block) & beforeFirstStop);
            if (stops != 0)
            {
                return (at + int.TrailingZeroCount(stops), nesting);
            }
        }

        return (text.Length, nesting);
    }

    /// <summary>1 for an opening bracket, -1 for a closing one, and 0 for any other character.</summary>
    public static int NestingOf(char c) =>
        c switch
        {
            '(' or '[' or '{' or '⟨' or '⦃' => 1,
            ')' or ']' or '}' or '⟩' or '⦄' => -1,
            _ => 0,
        };

    /// <summary>A bit for each place where a command, a comment, a proof, a case or a quotation may start.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Stops(Vector256<ushort> first, Vector256<ushort> second, Vector256<ushort> third)
    {
        var comments = (Is(first, '-') | Is(first, '/')) & Is(second, '-');
        var proofs = Is(first, ':') & Is(second, '=');
        var quotations = Is(first, '\'') | Is(first, '"') | Is(first, '«') | Is(first, '`');
        var marks = Is(first, '@') | Is(first, '#') | Is(first, '|');

        // Every known keyword starts with three small letters, and none starts within a name.
        var words = Bits(IsSmall(first) & IsSmall(second) & IsSmall(third));
        var withinNames = Bits(IsSmall(first | Vector256.Create((ushort)('a' - 'A'))) | Is(first, '.')) << 1;
        var atMargin = Bits(Is(first, '\n') & IsSmall(second)) << 1;
        return Bits(comments | proofs | quotations | marks) | (words & ~withinNames) | atMargin;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Openers(Vector256<ushort> block) =>
        Bits(Is(block, '(') | Is(block, '[') | Is(block, '{') | Is(block, '⟨') | Is(block, '⦃'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Closers(Vector256<ushort> block) =>
        Bits(Is(block, ')') | Is(block, ']') | Is(block, '}') | Is(block, '⟩') | Is(block, '⦄'));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> Is(Vector256<ushort> block, char wanted) =>
        Vector256.Equals(block, Vector256.Create((ushort)wanted));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<ushort> IsSmall(Vector256<ushort> block) =>
        Vector256.LessThanOrEqual(block - Vector256.Create((ushort)'a'), Vector256.Create((ushort)('z' - 'a')));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Bits(Vector256<ushort> matches) => (int)matches.ExtractMostSignificantBits();
}
