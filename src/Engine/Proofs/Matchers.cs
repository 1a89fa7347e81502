using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The syntax for which Lean declares an auxiliary <c>match_1</c>.</summary>
internal static partial class Matchers
{
    public static int CountIn(string text) => Matching().Count(Comments.Strip(text));

    [GeneratedRegex(@"\b(match|nomatch|nofun)\b|\b(fun|let|have|intro)( \w+)* (⟨|\([^():]*,)")]
    private static partial Regex Matching();
}
