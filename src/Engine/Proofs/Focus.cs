using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>What a bullet or a named case does for its steps: it hides the other goals from them.</summary>
internal static partial class Focus
{
    /// <summary>Whether this step's own steps work on the first goal only, and can take its place.</summary>
    public static bool IsNeedless(SyntaxNode step, Draft draft) =>
        !ManyGoals().IsMatch(draft.FlatTextOf(step)) && draft.IsAligned(step);

    [GeneratedRegex(@"\b(all_goals|any_goals|repeat|iterate|try|first|done|swap|rotate_\w+|\w+_goal|case)\b")]
    private static partial Regex ManyGoals();
}
