using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A Lean text with spaces for what is not code. All else stays at its index.</summary>
internal static partial class Blanked
{
    public static string Comments(string text) => Of(text, strings: false);

    public static string CommentsAndStrings(string text) => Of(text, strings: true);

    private static string Of(string text, bool strings)
    {
        var blanked = text.ToCharArray();
        var at = 0;
        while (at < text.Length)
        {
            var comment = Core.Comments.LengthAt(text.AsSpan(at));
            var literal = comment == 0 && text[at] is '"' or '\'' ? Literal().Match(text, at).Length : 0;
            var hidden = comment + (strings ? literal : 0);
            for (var index = at; index < at + hidden; index++)
            {
                blanked[index] = text[index] == '\n' ? '\n' : ' ';
            }

            at += Math.Max(1, comment + literal);
        }

        return new(blanked);
    }

    [GeneratedRegex("""\G("(\\.|[^"\\])*"|'\\?"')""", RegexOptions.Singleline)]
    private static partial Regex Literal();
}
