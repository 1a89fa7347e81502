using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Whether a tactic says how the goal is proved, or leaves it to a search.</summary>
public enum Axis
{
    Neutral,
    Structural,
    Opaque,
}

/// <summary>The paper's policy on which replacements keep a proof informative. It has no bearing on correctness.</summary>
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
    /// <param name="column">The column at which the original starts, which decides whether its later lines are further steps.</param>
    public static bool Allows(string original, string replacement, int column = 0)
    {
        var (from, to) = (TacticText.Of(original, column), TacticText.Of(replacement, column));
        if (to.Code == "")
        {
            return true;
        }

        if (
            (!from.IsMultiStep && Witnesses.Contains(from.Head))
            || from.Code is "trivial" or "assumption" or "contradiction"
        )
        {
            return false;
        }

        return to.Code == "rfl"
            || !(
                from.Code is "ring" or "abel"
                || Tiers.Any(tier =>
                    tier.Originals.Any(name => from.Head.StartsWith(name, StringComparison.Ordinal))
                    && tier.Refused.Contains(to.Head)
                )
                || (from.Code.StartsWith("simp only", StringComparison.Ordinal) && to.Code == "simp")
                || (AxisOf(from), AxisOf(to)) is (Axis.Structural, Axis.Opaque)
            );
    }

    public static Axis AxisOf(string text, int column = 0) => AxisOf(TacticText.Of(text, column));

    private static Axis AxisOf(TacticText tactic) =>
        tactic.IsMultiStep ? Axis.Neutral
        : StructuralTactics.Contains(tactic.Head) ? Axis.Structural
        : OpaqueTactics.Contains(tactic.Head) ? Axis.Opaque
        : Axis.Neutral;

    /// <summary>A tactic's text without comments, layout, bullet or <c>by</c>.</summary>
    private sealed record TacticText(string Code, string Head, bool IsMultiStep)
    {
        public static TacticText Of(string text, int column)
        {
            var code = new string(' ', column) + Comments.Strip(text);
            var rest = code.TrimStart();
            rest = rest.StartsWith('·') ? rest[1..].TrimStart() : rest;
            rest = Identifiers.Head(rest) == "by" ? rest[2..].TrimStart() : rest;
            var before = code[..^rest.Length];
            return new(
                Identifiers.Flatten(rest),
                Identifiers.Head(rest),
                HasSecondStep(rest, before.Length - before.LastIndexOf('\n') - 1)
            );
        }

        /// <summary>A <c>;</c> counts only between the tactic and the next, not inside brackets or a nested proof.</summary>
        private static bool HasSecondStep(string code, int column)
        {
            var (depth, nested) = (0, false);
            for (var at = 0; at < code.Length; at++)
            {
                var rest = code.AsSpan(at);
                depth += code[at] switch
                {
                    '(' or '[' or '{' or '⟨' => 1,
                    ')' or ']' or '}' or '⟩' => -1,
                    _ => 0,
                };
                if (depth > 0)
                {
                    continue;
                }

                nested |=
                    rest.StartsWith("=>")
                    || (rest.StartsWith(" by") && (rest.Length == 3 || !Identifiers.IsPart(rest[3])));
                if (
                    code[at] == ';'
                        ? !nested
                        : code[at] == '\n'
                            && rest[1..].IndexOfAnyExcept(' ') is >= 0 and var indent
                            && indent <= column
                            && rest[1 + indent] is not ('\n' or '\r' or '|' or '_')
                )
                {
                    return true;
                }
            }

            return false;
        }
    }
}
