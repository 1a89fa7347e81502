using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>
/// Today's spelling of notation that Lean once read and no longer does. It is all that may change in a statement,
/// so each rule must leave a statement's canonical key as it is.
/// </summary>
internal static partial class Respelling
{
    public static string Of(string text) => InCode(text, code => BigOperator().Replace(code, WithMembership));

    /// <summary>Rewrites the stretches between comments and string literals.</summary>
    public static string InCode(string text, Func<string, string> rewrite)
    {
        var result = new StringBuilder();
        var codeStart = 0;
        var at = 0;
        while (at < text.Length)
        {
            var kept = Math.Max(Comments.LengthAt(text.AsSpan(at)), Lexemes.QuotedLengthAt(text, at));
            if (kept > 0)
            {
                result.Append(rewrite(text[codeStart..at])).Append(text, at, kept);
                codeStart = at + kept;
            }

            at += Math.Max(1, kept);
        }

        return result.Append(rewrite(text[codeStart..])).ToString();
    }

    /// <summary>A variable with a type is read only inside parentheses that hold its set too.</summary>
    private static string WithMembership(Match old)
    {
        var parts = old.Groups;
        var variable = parts["variable"].Value;
        return parts["typed"].Success
            ? $"{parts["sign"]}(({parts["typed"]}){parts["gap"]}∈{parts["set"]})"
            : $"{parts["sign"]}{variable}{parts["gap"]}∈";
    }

    [GeneratedRegex(
        @"(?<sign>[∑∏](?!['ᶠ])\s*)((?<variable>\([^():]*\)|⟨[^⟩]*⟩|[^\s,:()∈]+)(?<gap>\s+)in(?=[\s(])"
            + @"|(\((?<typed>[^\s,:()]+\s*:[^,∈]+?)\)|(?<typed>[^\s,:()]+\s*:[^,∈]+?))(?<gap>\s+)in"
            + @"(?<set>[\s(][^,{⟨\[∑∏]*)(?=,))"
    )]
    private static partial Regex BigOperator();
}
