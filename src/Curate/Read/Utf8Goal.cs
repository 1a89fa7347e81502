using System.Buffers;
using System.Text;

namespace LeanPolish.Curate;

/// <summary>
/// <see cref="GoalHash.Normalize"/> on UTF-8 in place. Raw goals run to megabytes, and decoding them would dominate an
/// audit.
/// </summary>
internal static class Utf8Goal
{
    private static readonly SearchValues<byte> MayStartWhiteSpace = SearchValues.Create([
        9,
        10,
        11,
        12,
        13,
        28,
        29,
        30,
        31,
        0xC2,
        0xE1,
        0xE2,
        0xE3,
    ]);

    public static Span<byte> Normalize(Span<byte> goal)
    {
        for (var rest = goal; rest.IndexOfAny(MayStartWhiteSpace) is >= 0 and var at; )
        {
            Rune.DecodeFromUtf8(rest[at..], out var rune, out var length);
            if (GoalHash.IsWhiteSpace((char)rune.Value))
            {
                rest.Slice(at, length).Fill((byte)' ');
            }

            rest = rest[(at + length)..];
        }

        var written = 0;
        for (var rest = goal.Trim((byte)' '); !rest.IsEmpty; )
        {
            var length = rest.IndexOf("  "u8) is >= 0 and var at ? at + 1 : rest.Length;
            rest[..length].CopyTo(goal[written..]);
            written += length;
            rest = rest[length..].TrimStart((byte)' ');
        }

        return goal[..written];
    }
}
