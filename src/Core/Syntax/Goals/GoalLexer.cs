using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>
/// Cuts printed Lean into names, numbers, strings and single symbols. Joined by spaces, the tokens lose only white
/// space.
/// </summary>
internal static partial class GoalLexer
{
    // Lean's own letters. .NET's would take in λ, Π and Σ, and postfix operators such as ᶜ.
    private const string Letter =
        @"(?:[A-Za-z_\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u017F\u03B1-\u03BA\u03BC-\u03FB"
        + @"\u0391-\u039F\u03A1\u03A4-\u03A9\u1F00-\u1FFE\u2100-\u214F]|\uD835[\uDC9C-\uDD9F])";
    private const string Name =
        $@"(?:«[^»]*»|{Letter}(?:{Letter}|[0-9'\u2080-\u209C\u1D62-\u1D6A\u2C7C])*)(?:✝[⁰¹²³⁴-⁹]*)?";

    public static List<string> Split(string text)
    {
        var tokens = new List<string>();
        foreach (var match in Token().EnumerateMatches(text))
        {
            tokens.Add(text.Substring(match.Index, match.Length));
        }

        return tokens;
    }

    /// <summary>Whether the token is a name without dots, and so could be a variable.</summary>
    public static bool IsName(string token) => WholeName().IsMatch(token);

    /// <summary>+1 for an opening bracket, -1 for a closing one, else 0.</summary>
    public static int Nesting(string token) =>
        token switch
        {
            "(" or "[" or "{" or "⟨" or "⦃" => 1,
            ")" or "]" or "}" or "⟩" or "⦄" => -1,
            _ => 0,
        };

    /// <summary>
    /// The position of the bracket that closes the one at <paramref name="open"/>, or the number of tokens.
    /// </summary>
    public static int Closing(List<string> tokens, int open)
    {
        var at = open;
        for (var depth = 0; at < tokens.Count && (depth += Nesting(tokens[at])) > 0; )
        {
            at++;
        }

        return at;
    }

    /// <summary>The position after the run of names that starts at <paramref name="start"/>.</summary>
    public static int AfterNames(List<string> tokens, int start)
    {
        while (start < tokens.Count && IsName(tokens[start]) && tokens[start] != "in")
        {
            start++;
        }

        return start;
    }

    // A field such as `.succ` is a token of its own, so that `n.succ` is renamed and `Nat.n` is not.
    [GeneratedRegex(
        $$"""(?:\?{{Name}}|_(?:uniq|fvar|mvar))(?:\.[0-9]+)*|:=|=>|->|\.\.|\.?{{Name}}|"""
            + """[0-9]+|"(?:[^"\\]|\\.)*"|'[^'\s\\]'|[\uD800-\uDBFF].|[^\s\u001C-\u001F]"""
    )]
    private static partial Regex Token();

    [GeneratedRegex($@"^{Name}\z")]
    private static partial Regex WholeName();
}
