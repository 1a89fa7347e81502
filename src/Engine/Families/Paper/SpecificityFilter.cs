namespace LeanPolish.Engine;

/// <summary>Whether a tactic says how the goal is proved, or leaves it to a search.</summary>
internal enum Axis
{
    Neutral,
    Structural,
    Opaque,
}

/// <summary>
/// The paper's policy on which replacements keep a proof informative. It has no bearing on correctness.
/// </summary>
internal static class SpecificityFilter
{
    /// <param name="original">The text to be replaced.</param>
    /// <param name="replacement">The text to put there. A deletion is always allowed.</param>
    /// <param name="column">
    /// The column at which the original starts, which decides whether its later lines are further steps.
    /// </param>
    public static bool Allows(string original, string replacement, int column = 0)
    {
        var from = TacticText.Of(original, column);
        var to = TacticText.Of(replacement, column);
        if (to.Code == "")
        {
            return true;
        }

        if (ShowsItsReason(from))
        {
            return false;
        }

        return to.Code == "rfl" || !IsLessSpecific(to, from);
    }

    public static Axis AxisOf(string text, int column = 0) => AxisOf(TacticText.Of(text, column));

    /// <summary>Whether the tactic names what proves the goal, so that nothing may replace it.</summary>
    private static bool ShowsItsReason(TacticText tactic) =>
        (!tactic.IsMultiStep && Tactics.Witnesses.Contains(tactic.Head))
        || tactic.Code is "trivial" or "assumption" or "contradiction";

    private static bool IsLessSpecific(TacticText to, TacticText from)
    {
        bool Started(string name) => from.Head.StartsWith(name, StringComparison.Ordinal);

        var losesNormalForm = from.Code is "ring" or "abel";
        var dropsTier = Tactics.Tiers.Any(tier => tier.Originals.Any(Started) && tier.Refused.Contains(to.Head));
        var losesLemmas = from.Code.StartsWith("simp only", StringComparison.Ordinal) && to.Code == "simp";
        var becomesOpaque = AxisOf(from) == Axis.Structural && AxisOf(to) == Axis.Opaque;
        return losesNormalForm || dropsTier || losesLemmas || becomesOpaque;
    }

    private static Axis AxisOf(TacticText tactic) =>
        tactic switch
        {
            { IsMultiStep: true } => Axis.Neutral,
            _ when Tactics.Structural.Contains(tactic.Head) => Axis.Structural,
            _ when Tactics.Opaque.Contains(tactic.Head) => Axis.Opaque,
            _ => Axis.Neutral,
        };
}
