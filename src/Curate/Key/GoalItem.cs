using System.Text.RegularExpressions;

namespace LeanPolish.Curate;

/// <summary>An edit's goal. Each key is worked out when it is first asked for.</summary>
/// <param name="corpus">The corpus's name.</param>
/// <param name="goal">The edit's goal.</param>
/// <param name="heldoutGoals">See <see cref="Keying.HeldoutGoals"/>.</param>
internal sealed partial class GoalItem(string corpus, RowGoal goal, IReadOnlyDictionary<string, string> heldoutGoals)
    : Item(corpus)
{
    private const int RunTokens = 3;

    public override Place Place =>
        new(
            Corpus,
            goal.Row.AttemptId,
            goal.Row.File,
            goal.Row.Number("line"),
            Text,
            goal.Row.Origin,
            goal.Row.OriginLine
        );

    public string Printed => goal.Printed;

    public string PrintedHash => field ??= GoalHash.Of(goal.Printed);

    private string Text => goal.Printed.Length > 0 ? goal.Printed : goal.Raw;

    private List<string> Renamed => field ??= RenamedGoal.Of(heldoutGoals.GetValueOrDefault(PrintedHash, goal.Printed));

    private string RenamedHash => field ??= Sha256.OfParts(Renamed);

    public override ulong? KeyAt(LeakageLevel level) => HashAt(level) is { } hash ? Hash64.Of(hash) : null;

    public override string ShownKeyAt(LeakageLevel level) => HashAt(level)!;

    public override object IdentityAt(LeakageLevel level) => HashAt(level)!;

    /// <summary>The distinct runs of three tokens in the renamed goal.</summary>
    public override Span<uint> PiecesAt(LeakageLevel level, StatementReader reader)
    {
        var tokens = Renamed.ConvertAll(token => Hash64.Of(token));
        var starts = Enumerable.Range(0, Math.Max(1, tokens.Count - RunTokens + 1));
        var runs = starts.Select(start => tokens.Skip(start).Take(RunTokens).Aggregate(0UL, Hash64.Of));
        return runs.Select(run => (uint)run).Distinct().ToArray();
    }

    /// <summary>A placeholder, or a bare <c>False</c>, <c>a = a</c> or <c>0 &lt; 2</c>.</summary>
    public override bool IsTrivialAt(LeakageLevel level)
    {
        if (level != LeakageLevel.Paper || goal.Raw.Length == 0)
        {
            return IsBare(Text);
        }

        // The authors' hash sees the target alone, so hypotheses do not make the match mean more.
        var target = goal.Printed[(goal.Printed.LastIndexOf('⊢') + 1)..];
        return GoalHash.IsPlaceholder(goal.Raw) || Label().IsMatch(goal.Raw) || IsBare(goal.Raw) || IsBare(target);
    }

    private static bool IsBare(string goal) => goal.Length < 200 && Bare().IsMatch(goal);

    [GeneratedRegex(
        @"^\s*(case [^\n]*\n)?\s*⊢?\s*(False|True|(?<side>\S+) [=↔] \k<side>|-?[0-9]+ [=≠<>≤≥] -?[0-9]+)\s*\z"
    )]
    private static partial Regex Bare();

    [GeneratedRegex(@"^L2_(lemma_def|arity[0-9]+_text)\z")]
    private static partial Regex Label();

    private string? HashAt(LeakageLevel level) =>
        level switch
        {
            LeakageLevel.Paper => goal.PaperHash,
            _ when string.IsNullOrWhiteSpace(goal.Printed) => null,
            LeakageLevel.Goal => PrintedHash,
            _ => RenamedHash,
        };
}
