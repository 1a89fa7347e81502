using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>What the edits of a proof have to leave alone, since importers can name its matchers.</summary>
internal enum MatcherProtection
{
    None,

    /// <summary>Its pattern matches.</summary>
    Matches,

    /// <summary>Also the tactics before them that declare a lemma, since those and matchers share one count.</summary>
    Numbers,

    /// <summary>Everything but notation, since even that was not enough.</summary>
    Steps,
}

/// <summary>The syntax for which Lean declares an auxiliary <c>match_1</c>.</summary>
internal static partial class Matchers
{
    private static readonly Regex Declaring = new($@"\b({string.Join('|', Tactics.With(Trait.DeclaresLemma))})\b");

    public static int CountIn(string text) => Matching().Count(Comments.Blank(text));

    /// <summary>What a command starts with, going by its matchers and the gaps in their numbers.</summary>
    public static MatcherProtection ProtectionOf(IEnumerable<Declared> declared)
    {
        var names = declared.SelectMany(one => one.Visible).Select(fact => Numbered().Match(fact));
        var numbers = names.Where(name => name.Success).Select(name => int.Parse(name.Groups[1].Value, null)).ToList();
        return numbers switch
        {
            [] => MatcherProtection.None,
            _ when numbers.Max() > numbers.Count => MatcherProtection.Numbers,
            _ => MatcherProtection.Matches,
        };
    }

    /// <param name="protection">What has to stay.</param>
    /// <param name="original">What an edit replaces.</param>
    /// <param name="replacement">What it writes.</param>
    /// <param name="rest">What follows it in its declaration.</param>
    public static bool AreDisturbed(
        MatcherProtection protection,
        string original,
        string replacement,
        Func<string> rest
    )
    {
        var losesMatch = protection >= MatcherProtection.Matches && CountIn(replacement) < CountIn(original);
        var changesLemmas = protection >= MatcherProtection.Numbers && LemmasIn(original) != LemmasIn(replacement);
        return losesMatch || (changesLemmas && CountIn(original + rest()) > 0);
    }

    private static int LemmasIn(string text) => Declaring.Count(Comments.Blank(text));

    [GeneratedRegex(@"\b(match|nomatch|nofun)\b|\b(fun|let|have|intro)( \w+)* (⟨|\([^():]*,)")]
    private static partial Regex Matching();

    [GeneratedRegex(@"\.match_([0-9]{1,6}) ")]
    private static partial Regex Numbered();
}
