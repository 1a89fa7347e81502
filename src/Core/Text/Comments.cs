namespace LeanPolish.Core;

/// <summary>Comments as the paper's counters see them: string literals get no special treatment.</summary>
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
    public static string Strip(string text)
    {
        var kept = new System.Text.StringBuilder(text.Length);
        var at = 0;
        while (at < text.Length)
        {
            var length = LengthAt(text.AsSpan(at));
            if (length > 0)
            {
                kept.Append(' ').Append('\n', text.AsSpan(at, length).Count('\n'));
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
