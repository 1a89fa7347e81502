using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>Measures the pieces of Lean text inside which nothing else starts: names, literals and brackets.</summary>
internal static class Lexemes
{
    /// <summary>The length of the word, dots included, with which the text starts.</summary>
    public static int WordLength(ReadOnlySpan<char> text)
    {
        var length = text is ['#', ..] ? 1 : 0;
        while (length < text.Length && IsInWord(text[length]))
        {
            length++;
        }

        return length;
    }

    /// <summary>The first word after any comments.</summary>
    public static ReadOnlySpan<char> FirstWord(ReadOnlySpan<char> text)
    {
        var code = text[Comments.TriviaLengthAt(text)..];
        return code[..WordLength(code)];
    }

    /// <summary>The words of a text outside its comments, cut at their dots.</summary>
    public static IEnumerable<string> NamePartsIn(string text)
    {
        var spaced = Comments.Blank(text).Select(c => IsInWord(c) && c != '.' ? c : ' ');
        return string.Concat(spaced).Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }

    /// <summary>
    /// The length of the string, character or <c>«name»</c> at an index, or 0 if none starts and ends.
    /// </summary>
    public static int QuotedLengthAt(string text, int at) =>
        text[at] switch
        {
            '"' => StringLength(text, at),
            '«' => text.AsSpan(at).IndexOf('»') + 1,
            '\'' when at == 0 || !IsInWord(text[at - 1]) => CharacterLength(text.AsSpan(at)),
            _ => 0,
        };

    /// <summary>The length from an opening bracket to the one that closes it, or 0 if none does.</summary>
    internal static int BracketedLengthAt(string text, int start)
    {
        var (opener, closer) = text[start] == '[' ? ('[', ']') : ('(', ')');
        var (at, depth) = (start, 0);
        while (at < text.Length)
        {
            depth += text[at] == opener ? 1 : 0;
            depth -= text[at] == closer ? 1 : 0;
            at += Math.Max(1, Comments.LengthAt(text.AsSpan(at)) + QuotedLengthAt(text, at));
            if (depth == 0)
            {
                return at - start;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsInWord(char c) =>
        c < 128
            ? char.IsAsciiLetterOrDigit(c) || c is '_' or '.' or '\'' or '!' or '?'
            : char.IsLetter(c) || c is >= '₀' and <= '₉';

    private static int CharacterLength(ReadOnlySpan<char> text) =>
        text switch
        {
            [_, '\\', _, '\'', ..] => 4,
            [_, not ('\'' or '\\'), '\'', ..] => 3,
            _ => 0,
        };

    private static int StringLength(string text, int start)
    {
        var before = text.AsSpan(0, start);
        var prefix = before.TrimEnd('#');
        var isRaw = prefix is ['r'] || (prefix is [.., var other, 'r'] && !IsInWord(other));
        if (isRaw)
        {
            var closing = $"\"{before[prefix.Length..]}";
            var end = text.IndexOf(closing, start + 1, StringComparison.Ordinal);
            return end < 0 ? 0 : end + closing.Length - start;
        }

        for (var at = start + 1; at < text.Length; at += text[at] == '\\' ? 2 : 1)
        {
            if (text[at] == '"')
            {
                return at + 1 - start;
            }
        }

        return 0;
    }
}
