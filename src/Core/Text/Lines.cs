namespace LeanPolish.Core;

/// <summary>The two line counters.</summary>
internal static class Lines
{
    /// <summary>
    /// Lines with something outside comments, as in the <c>lines_*</c> fields. A stray <c>-/</c> is not content.
    /// </summary>
    public static int CountCode(string text)
    {
        // The paper's counter takes `--` for a comment even inside a string.
        var code = Comments.Blank(text, quotedLengthAt: (_, _) => 0);
        return CountNonBlank(code.Replace("-/", "", StringComparison.Ordinal));
    }

    /// <summary>Non-blank lines, comments included, as in the paper's L column.</summary>
    public static int CountNonBlank(string text) =>
        text.Split('\n').Count(line => !line.AsSpan().Trim(" \t\r").IsEmpty);
}
