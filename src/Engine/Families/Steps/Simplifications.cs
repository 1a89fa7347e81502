using System.Text.RegularExpressions;

namespace LeanPolish.Engine;

/// <summary>One tactic that may do the work of a rewrite or simplification and of the step after it.</summary>
internal static partial class Simplifications
{
    /// <returns>The tactic, with the kind whose success rate it shares; null if there is none.</returns>
    public static (string Kind, string Tactic)? Joined(string first, string second)
    {
        if (Parse(first) is not { } one)
        {
            return null;
        }

        if (Parse(second) is { } other)
        {
            return one.Location == other.Location
                ? ($"{other.Tactic} after {one.Tactic}", Both(one, other).Text)
                : null;
        }

        if (Citing().IsMatch(second) && WithAssumption(one) is { } closing)
        {
            return (Identifiers.Head(closing.Tactic), closing.Text);
        }

        var refuting = one with { Tactic = "simp" };
        return Refuting().IsMatch(second) && one.Location != "" ? ("refuted", refuting.Text) : null;
    }

    /// <summary>The form of a tactic that goes on to close the goal with a hypothesis.</summary>
    private static Step? WithAssumption(Step step) =>
        (step.Tactic, step.Location.Split(' ')) switch
        {
            ("rw", _) => step with { Tactic = "rwa" },
            ("simp", [_, _, var name]) => new("simpa", step.Rules, $" using {name}"),
            ("simp only", [_, _, var name]) => new("simpa only", step.Rules, $" using {name}"),
            _ => null,
        };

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
        @"\A((?<tactic>rw|d?simp( only)?)( \[(?<rules>[^;]+)\])?"
            + @"|(?<tactic>unfold)( (?!at )(?<rules>[\w.']+))+)(?<location> at [^;\[\]]*)?\z"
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
