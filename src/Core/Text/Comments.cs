namespace LeanPolish.Core;

/// <summary>Comments as the paper's counters see them: string literals get no special treatment.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public static class Comments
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

    /// <summary>The text without its comments. Line ends inside them are kept.</summary>
    public static string Strip(string text) => Replace(text, comment => " " + new string('\n', comment.Count('\n')));

    /// <summary>The text with spaces for its comments, so that all else stays at its index.</summary>
    public static string Blank(string text) => Replace(text, comment => new string(' ', comment.Length));

    private static string Replace(string text, Func<ReadOnlySpan<char>, string> replacement)
    {
        var kept = new System.Text.StringBuilder(text.Length);
        var at = 0;
        while (at < text.Length)
        {
            var length = LengthAt(text.AsSpan(at));
            if (length > 0)
            {
                kept.Append(replacement(text.AsSpan(at, length)));
                at += length;
            }
            else
            {
                kept.Append(text[at++]);
            }
        }

        return kept.ToString();
    }
}
