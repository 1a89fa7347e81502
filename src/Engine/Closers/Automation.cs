namespace LeanPolish.Engine;

/// <summary>
/// Tactics that do their own rewriting. Others, such as <c>exact</c>, can do without a rewrite before them only by
/// unfolding definitions, which libraries avoid.
/// </summary>
internal static class Automation
{
    private static readonly HashSet<string> Words =
    [
        "simp",
        "simp_all",
        "simpa",
        "norm_num",
        "field_simp",
        "ring",
        "abel",
        "omega",
        "lia",
        "linarith",
        "nlinarith",
        "positivity",
        "grind",
        "aesop",
        "tauto",
    ];

    public static bool Starts(string tactic) => Words.Contains(Identifiers.Head(tactic));
}
