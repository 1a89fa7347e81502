namespace LeanPolish.Core;

/// <summary>Finds the comments of a Lean text.</summary>
internal static class Comments
{
    /// <summary>The length of the comment that the text starts with, or 0. A line comment excludes its LF.</summary>
    public static int LengthAt(ReadOnlySpan<char> text)
    {
        if (text.StartsWith("--"))
        {
            var end = text.IndexOf('\n');
            return end < 0 ? text.Length : end;
        }

        if (!text.StartsWith("/-"))
        {
            return 0;
        }

        var (at, depth) = (2, 1);
        while (at < text.Length && depth > 0)
        {
            var step = text[at..] switch
            {
                ['/', '-', ..] => 1,
                ['-', '/', ..] => -1,
                _ => 0,
            };
            depth += step;
            at += step == 0 ? 1 : 2;
        }

        return at;
    }

    /// <summary>The text with spaces for its comments. Line ends, and all else, stay at their index.</summary>
    public static string Blank(string text) => Blank(text, Lexemes.QuotedLengthAt);

    /// <summary>Whether every comment of one text is in the other too, however it is placed and indented.</summary>
    public static bool AreKept(string before, string after)
    {
        var remaining = In(after).ToList();
        return In(before).All(remaining.Remove);
    }

    /// <summary>How much white space and how many comments the text starts with.</summary>
    public static int TriviaLengthAt(ReadOnlySpan<char> text)
    {
        var rest = text.TrimStart();
        while (LengthAt(rest) > 0)
        {
            rest = rest[LengthAt(rest)..].TrimStart();
        }

        return text.Length - rest.Length;
    }

    /// <param name="text">Lean source.</param>
    /// <param name="quotedLengthAt">Measures a literal at an index, within which nothing starts a comment.</param>
    internal static string Blank(string text, Func<string, int, int> quotedLengthAt)
    {
        var blanked = text.ToCharArray();
        var at = 0;
        while (at < text.Length)
        {
            var comment = LengthAt(text.AsSpan(at));
            for (var index = at; index < at + comment; index++)
            {
                blanked[index] = text[index] == '\n' ? '\n' : ' ';
            }

            at += comment > 0 ? comment : Math.Max(1, quotedLengthAt(text, at));
        }

        return new(blanked);
    }

    /// <summary>The comments, without their white space.</summary>
    private static IEnumerable<string> In(string text)
    {
        var at = 0;
        while (at < text.Length)
        {
            var comment = LengthAt(text.AsSpan(at));
            if (comment > 0)
            {
                yield return string.Concat(text.Substring(at, comment).Where(letter => !char.IsWhiteSpace(letter)));
            }

            at += comment > 0 ? comment : Math.Max(1, Lexemes.QuotedLengthAt(text, at));
        }
    }
}
