using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A goal or statement where it was seen, with its key at one level.</summary>
internal sealed partial record Sighting(LeakageLevel Level, string Key, RowGoal From, long? Line, string Goal)
{
    /// <summary>The theorem's name, or the edit's id.</summary>
    public string Id =>
        Level == LeakageLevel.Statement ? LeanOutline.Of(Goal).Declarations[0].Name : From.Row.AttemptId;

    /// <summary>Whether sharing it says nothing about sharing problems: a placeholder, or a bare <c>False</c>, <c>a = a</c> or <c>0 &lt; 2</c>.</summary>
    public bool IsTrivial =>
        Level switch
        {
            LeakageLevel.Statement => false,

            // The authors' hash sees the target alone, so hypotheses do not make the match mean more.
            LeakageLevel.Paper when From.Raw.Length > 0 => GoalHash.IsPlaceholder(From.Raw)
                || Label().IsMatch(From.Raw)
                || IsBare(From.Raw)
                || IsBare(From.Printed[(From.Printed.LastIndexOf('⊢') + 1)..]),
            _ => IsBare(Goal),
        };

    private static bool IsBare(string goal) => goal.Length < 200 && Bare().IsMatch(goal);

    [GeneratedRegex(
        @"^\s*(case [^\n]*\n)?\s*⊢?\s*(False|True|(?<side>\S+) [=↔] \k<side>|-?[0-9]+ [=≠<>≤≥] -?[0-9]+)\s*\z"
    )]
    private static partial Regex Bare();

    [GeneratedRegex(@"^L2_(lemma_def|arity[0-9]+_text)\z")]
    private static partial Regex Label();
}
