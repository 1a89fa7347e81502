using System.Text;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>The paper's goal hash: SHA-256 of the goal with its white space normalized.</summary>
internal static partial class GoalHash
{
    public static string Of(string goal) => Sha256.Of(Normalize(goal));

    /// <summary>Collapses each run of white space to one space, and trims.</summary>
    public static string Normalize(string goal)
    {
        var result = new StringBuilder(goal.Length);
        var gap = false;
        foreach (var c in goal)
        {
            if (IsWhiteSpace(c))
            {
                gap = result.Length > 0;
                continue;
            }

            (gap ? result.Append(' ') : result).Append(c);
            gap = false;
        }

        return result.ToString();
    }

    /// <summary>White space as Python sees it, which adds U+001C to U+001F to .NET's set.</summary>
    public static bool IsWhiteSpace(char c) => char.IsWhiteSpace(c) || c is >= '\u001C' and <= '\u001F';

    /// <summary>Whether a <c>goal_type</c> only names the kind of edit.</summary>
    public static bool IsPlaceholder(string goalType) => Placeholder().IsMatch(goalType);

    [GeneratedRegex(@"^(cleanup|dead_code|L2_arity[0-9]+_(lemma|prop))\z")]
    private static partial Regex Placeholder();
}
