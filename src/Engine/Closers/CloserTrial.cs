namespace LeanPolish.Engine;

/// <summary>Works a plan out into a text that closes the goals before one step.</summary>
/// <param name="bench">The elaborated text.</param>
/// <param name="step">The step.</param>
/// <param name="budget">Heartbeats for each trial.</param>
internal sealed class CloserTrial(Workbench bench, SyntaxNode step, long budget)
{
    private readonly string indent = new(' ', bench.Text.ColumnOf(step.Parent!.Children[0].Span.Start));

    /// <summary>Whether the plan itself, and not one of its finishers, ran out of heartbeats.</summary>
    public bool TimedOut { get; private set; }

    /// <param name="plan">The plan.</param>
    /// <param name="pays">Whether a text is short enough to be worth a trial.</param>
    public async Task<Closer?> RunAsync(Closer plan, Func<string, bool> pays)
    {
        var closer = plan with { Hints = await InScopeAsync(plan) };
        if (closer.Hints is [] && plan.Hints is not [])
        {
            return null;
        }

        var outcome = await TryAsync(closer.Text);
        TimedOut = outcome.Status == TryStatus.Timeout;
        if (outcome.Succeeded)
        {
            return closer;
        }

        return GoalsLeftBy(outcome) is { } goals ? await FinishAsync(closer, goals, pays) : null;
    }

    /// <summary>Drops the hints that it does without, the longest first.</summary>
    public async Task<Closer> PruneAsync(Closer closer)
    {
        foreach (var hint in closer.Hints.OrderByDescending(hint => Tokens.Count(hint)))
        {
            var fewer = closer with { Hints = [.. closer.Hints.Where(other => other != hint)] };
            var outcome = await TryAsync(fewer.Text);
            if (outcome.Succeeded)
            {
                closer = fewer;
            }
        }

        return closer;
    }

    /// <summary>The plan, or <c>exact h</c> if that will do; null if its finisher only finds a hypothesis.</summary>
    public async Task<Closer?> PlainAsync(Closer closer)
    {
        if (await Hypothesis.CitationAsync(step, bench) is { } citation)
        {
            return new(citation);
        }

        var assuming = closer with { Ending = Identifiers.Replace(closer.Ending, "omega", "assumption") };
        var hidesOne = assuming != closer && await TryAsync(assuming.Text) is { Succeeded: true };
        return hidesOne ? null : closer;
    }

    /// <summary>Lines after the first are indented as in the file, so the first must be too.</summary>
    public Task<TryOutcome> TryAsync(string text) =>
        bench.TryEntryAsync(step, step.Runs[0], text.Contains('\n') ? indent + text : text, budget);

    private static int? GoalsLeftBy(TryOutcome outcome) =>
        outcome.Status == TryStatus.Unsolved ? int.Parse(outcome.Message, null) : null;

    /// <summary>The plan's first hints that mean something before the step.</summary>
    private async Task<List<string>> InScopeAsync(Closer plan)
    {
        var most = Tactics.Is(plan.Tactic, Trait.MultipliesHints)
            ? Tuning.Plans.MostProductHints
            : Tuning.Plans.MostHints;
        var usable = new List<string>();
        foreach (var hint in plan.Hints.Take(Tuning.Plans.MostHintsAsked))
        {
            var inScope = hint == "*" || await bench.ElaboratesAsync(step.Runs[0], hint, budget);
            if (inScope)
            {
                usable.Add(hint);
            }

            if (usable.Count == most)
            {
                break;
            }
        }

        return usable;
    }

    /// <summary>
    /// A few goals get a line each, so that their finishers can differ. More get one finisher for all.
    /// </summary>
    private async Task<Closer?> FinishAsync(Closer closer, int goals, Func<string, bool> pays)
    {
        var apart = goals <= Tuning.Plans.MostGoalsApart;
        var isOneOfSeveral = goals > 1 || closer.Ending != "";
        var bullet = bench.KeepsStyle && isOneOfSeveral ? "· " : "";
        var joint = apart ? bench.Text.NewLine + indent + bullet : " <;> ";
        foreach (var finisher in closer.Finishers)
        {
            var longer = closer with { Ending = closer.Ending + joint + finisher };
            if (!pays(closer.Shortest + longer.Ending))
            {
                continue;
            }

            var outcome = await TryAsync(longer.Text);
            if (outcome.Succeeded)
            {
                var lines = longer.Ending.Split(joint)[1..];
                var repeats = lines.Length > 1 && lines.All(line => line == finisher);
                return repeats ? await ChainedIfItHoldsAsync(longer, finisher) : longer;
            }

            if (apart && GoalsLeftBy(outcome) == goals - 1)
            {
                return await FinishAsync(longer, goals - 1, pays);
            }
        }

        return null;
    }

    /// <summary>A finisher that stands on every line may do with one <c>&lt;;&gt;</c>.</summary>
    private async Task<Closer> ChainedIfItHoldsAsync(Closer closer, string finisher)
    {
        var chained = closer with { Ending = $" <;> {finisher}" };
        var outcome = await TryAsync(chained.Text);
        return outcome.Succeeded ? chained : closer;
    }
}
