using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>One tactic that may do the work of a rewrite or simplification and of the step after it.</summary>
internal static partial class Simplifications
{
    /// <returns>At most one, with the kind whose odds it shares.</returns>
    public static (string Kind, string Tactic)[] Joined(string first, string second)
    {
        if (Parse(first) is not { } one)
        {
            return [];
        }

        var isSimp = one.Tactic is "simp" or "simp only";
        var cites = Citing().IsMatch(second);
        return Parse(second) switch
        {
            null when cites && one.Tactic == "rw" => [("rwa", (one with { Tactic = "rwa" }).Text)],
            null when cites && isSimp && one.Location.Split(' ') is [_, _, var name] =>
            [
                (
                    "simpa",
                    (one with { Tactic = one.Tactic.Insert("simp".Length, "a"), Location = $" using {name}" }).Text
                ),
            ],
            null when Refuting().IsMatch(second) && one.Location != "" =>
            [
                ("refuted", (one with { Tactic = "simp" }).Text),
            ],
            { } other when other.Location == one.Location =>
            [
                ($"{other.Tactic} after {one.Tactic}", Both(one, other).Text),
            ],
            _ => [],
        };
    }

    private static Step Both(Step one, Step other)
    {
        var tactic = one.Tactic == "simp" || other.Tactic == "simp" ? "simp" : "simp only";
        return new(tactic, [.. one.Rules.Union(other.Rules)], one.Location);
    }

    private static Step? Parse(string tactic)
    {
        var match = Rewriting().Match(tactic);
        string[] rules = [.. match.Groups["rules"].Captures.Select(rule => rule.Value)];
        return match.Success ? new(match.Groups["tactic"].Value, rules, match.Groups["location"].Value) : null;
    }

    [GeneratedRegex(
        @"\A((?<tactic>rw|d?simp( only)?)( \[(?<rules>[^;]+)\])?|(?<tactic>unfold)( (?!at )(?<rules>[\w.']+))+)(?<location> at [^;\[\]]*)?\z"
    )]
    private static partial Regex Rewriting();

    [GeneratedRegex(@"\A(assumption|exact [\w'₀-₉]+)\z")]
    private static partial Regex Citing();

    [GeneratedRegex(@"\A(contradiction|(exact )?nomatch \S+)\z")]
    private static partial Regex Refuting();

    /// <param name="Tactic">Its words before the list.</param>
    /// <param name="Rules">What its list holds.</param>
    /// <param name="Location">With the blank before it.</param>
    private sealed record Step(string Tactic, string[] Rules, string Location)
    {
        public string Text => HintList.Attach(Tactic, Rules) + Location;
    }
}
