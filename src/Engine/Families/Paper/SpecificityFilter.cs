namespace LeanPolish.Engine;

/// <summary>Whether a tactic says how the goal is proved, or leaves it to a search.</summary>
public enum Axis
{
    Neutral,
    Structural,
    Opaque,
}

/// <summary>
/// The paper's policy on which replacements keep a proof informative. It has no bearing on correctness.
/// </summary>
public static class SpecificityFilter
{
    private static readonly HashSet<string> Witnesses =
    [
        "exact",
        "rw",
        "rewrite",
        "apply",
        "refine",
        "refine'",
        "use",
        "convert",
        "cases",
        "rcases",
        "obtain",
        "calc",
        "induction",
        "match",
        "nomatch",
        "nofun",
        "absurd",
        "conv",
        "constructor",
        "left",
        "right",
        "exfalso",
        "symmetry",
    ];

    private static readonly string[] General = ["field_simp", "tauto", "simp", "contradiction", "ext", "gcongr"];

    /// <summary>An original that starts with one of the first tactics is never replaced by one of the second.</summary>
    private static readonly (string[] Originals, string[] Refused)[] Tiers =
    [
        (["norm_num", "positivity", "norm_cast", "decide"], ["linarith", "omega", .. General]),
        (["linarith", "nlinarith", "omega"], General),
        (["field_simp", "gcongr", "push_cast", "push_neg", "simp_rw", "tauto"], ["simp"]),
    ];

    private static readonly HashSet<string> StructuralTactics =
    [
        "rfl",
        "ring",
        "ring1",
        "ring_nf",
        "abel",
        "abel_nf",
        "norm_num",
        "norm_num1",
        "norm_cast",
        "push_cast",
        "push_neg",
        "positivity",
        "decide",
        "linarith",
        "linarith!",
        "nlinarith",
        "nlinarith!",
        "omega",
        "omega_nat",
        "polyrith",
        "field_simp",
        "gcongr",
        "linear_combination",
    ];

    private static readonly HashSet<string> OpaqueTactics =
    [
        "simp",
        "simp_all",
        "simp_arith",
        "simp_rw",
        "aesop",
        "hint",
        "tauto",
        "fin_cases",
    ];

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
        (!tactic.IsMultiStep && Witnesses.Contains(tactic.Head))
        || tactic.Code is "trivial" or "assumption" or "contradiction";

    private static bool IsLessSpecific(TacticText to, TacticText from)
    {
        bool Started(string name) => from.Head.StartsWith(name, StringComparison.Ordinal);

        var losesNormalForm = from.Code is "ring" or "abel";
        var dropsTier = Tiers.Any(tier => tier.Originals.Any(Started) && tier.Refused.Contains(to.Head));
        var losesLemmas = from.Code.StartsWith("simp only", StringComparison.Ordinal) && to.Code == "simp";
        var becomesOpaque = AxisOf(from) == Axis.Structural && AxisOf(to) == Axis.Opaque;
        return losesNormalForm || dropsTier || losesLemmas || becomesOpaque;
    }

    private static Axis AxisOf(TacticText tactic) =>
        tactic switch
        {
            { IsMultiStep: true } => Axis.Neutral,
            _ when StructuralTactics.Contains(tactic.Head) => Axis.Structural,
            _ when OpaqueTactics.Contains(tactic.Head) => Axis.Opaque,
            _ => Axis.Neutral,
        };
}
