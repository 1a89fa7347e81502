using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>What the edits of a proof have to leave alone, since importers can use its matchers.</summary>
internal enum MatcherProtection
{
    None,

    /// <summary>Its pattern matches.</summary>
    Matches,

    /// <summary>Everything but notation, since even that was not enough.</summary>
    Steps,
}

/// <summary>The syntax for which Lean declares an auxiliary <c>match_1</c>.</summary>
internal static partial class Matchers
{
    public static int CountIn(string text) => Matching().Count(Comments.Blank(text));

    /// <summary>What a command starts with.</summary>
    public static MatcherProtection ProtectionOf(IEnumerable<Declared> declared) =>
        declared.SelectMany(one => one.Visible).Any(Visible().IsMatch)
            ? MatcherProtection.Matches
            : MatcherProtection.None;

    public static bool AreDisturbed(MatcherProtection protection, string original, string replacement) =>
        protection >= MatcherProtection.Matches && CountIn(replacement) < CountIn(original);

    [GeneratedRegex(@"\b(match|nomatch|nofun)\b|\b(fun|let|have|intro)( \w+)* (⟨|\([^():]*,)")]
    private static partial Regex Matching();

    [GeneratedRegex(@" matcher [0-9]|\.match_[0-9]")]
    private static partial Regex Visible();
}
