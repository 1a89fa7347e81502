using System.Globalization;
using System.Text;

namespace LeanPolish.Core;

/// <summary>Decodes a JSON string that was checked when its row was cut. System.Text.Json would check it again.</summary>
internal static class JsonString
{
    private const int MostOnStack = 1024;

    /// <param name="quoted">A valid string, with its quotes.</param>
    public static string Decode(ReadOnlySpan<byte> quoted)
    {
        var inner = quoted[1..^1];
        var buffer = inner.Length <= MostOnStack ? stackalloc char[inner.Length] : new char[inner.Length];
        var chars = buffer[..Encoding.UTF8.GetChars(inner, buffer)];
        return new(chars[..UnescapeInPlace(chars)]);
    }

    /// <summary>Returns the new length.</summary>
    private static int UnescapeInPlace(Span<char> chars)
    {
        var rest = chars;
        var length = 0;
        while (rest.IndexOf('\\') is >= 0 and var plain)
        {
            var (meant, width) = Escape(rest[plain..]);
            rest[..plain].CopyTo(chars[length..]);
            chars[length + plain] = meant;
            length += plain + 1;
            rest = rest[(plain + width)..];
        }

        rest.CopyTo(chars[length..]);
        return length + rest.Length;
    }

    private static (char Meant, int Width) Escape(ReadOnlySpan<char> text) =>
        text[1] switch
        {
            'n' => ('\n', 2),
            't' => ('\t', 2),
            'r' => ('\r', 2),
            'b' => ('\b', 2),
            'f' => ('\f', 2),
            'u' => ((char)ushort.Parse(text[2..6], NumberStyles.AllowHexSpecifier, CultureInfo.InvariantCulture), 6),
            var itself => (itself, 2),
        };
}
