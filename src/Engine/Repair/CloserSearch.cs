namespace LeanPolish.Engine;

/// <summary>Looks for another way to finish a block with the closers of <c>max</c>, from the fault outwards.</summary>
internal sealed class CloserSearch(Workbench bench, Fault fault)
{
    private readonly long budget = Closers.Budget(bench.Options);

    /// <summary>In the fault's block: at it, before the last steps that changed the goal, then thoroughly.</summary>
    public async Task<Mend?> WithinAsync()
    {
        var earlier = fault.Before.Where(step => Fault.IsOwnStep(step) && Fact.Of(step) is null).Reverse();
        return await FirstAsync([fault.Step, .. earlier.Take(Tuning.Repair.MostEarlierSteps)], isThorough: false)
            ?? await FirstAsync([fault.Step], isThorough: true);
    }

    public async Task<Mend?> OutwardsAsync() =>
        await FirstAsync(fault.OuterSteps, isThorough: false) ?? await FirstAsync(fault.OuterSteps, isThorough: true);

    /// <summary>Of several goals, the first gets a closer, and the later steps keep the others.</summary>
    public Task<Mend?> FirstGoalAsync()
    {
        var menu = fault.Run.Summary.GoalsBefore > 1 ? bench.Options.Menu ?? Tactics.Menu : [];
        return menu.FirstAsync(async tactic =>
        {
            var outcome = await bench.TryEntryAsync(fault.Step, fault.Run, $"· {tactic}", budget);
            return outcome.Status == TryStatus.Unsolved
                ? new Mend(new(fault.Step.Span, $"· {tactic}"), Mend.Searched)
                : null;
        });
    }

    private Task<Mend?> FirstAsync(IEnumerable<SyntaxNode> steps, bool isThorough) =>
        steps.FirstAsync(step => SearchAsync(step, isThorough));

    private async Task<Mend?> SearchAsync(SyntaxNode step, bool isThorough)
    {
        if (step.Runs[0].Summary is not { IsProp: true, GoalsBefore: > 0 } || !bench.Budget.Admit())
        {
            return null;
        }

        var input = new ExistingHints([step.Command], bench.Text);
        var plans = await Closers.ForAsync([step, .. step.LaterSteps()], bench, input, isThorough);
        var trial = new CloserTrial(bench, step, budget);
        var closer = await plans
            .Concat(FromUnreachedSteps(step, isThorough))
            .FirstAsync(plan => trial.RunAsync(plan, pays: _ => true));
        return closer is null ? null : new(new(Fault.TailFrom(step), closer.Text), Mend.Searched);
    }

    /// <summary>The usual plans take hints only from steps that ran, and Lean stopped before the last.</summary>
    private IEnumerable<Closer> FromUnreachedSteps(SyntaxNode step, bool isThorough)
    {
        var tail = step.LaterSteps().Prepend(step).Where(later => bench.Text.Flat(later) != Mend.Probe).ToList();
        var tactics = tail.SelectMany(later => later.Walk()).Where(node => node.IsTactic && !node.HoldsSequence);
        var last = tactics.Where(tactic => !tactic.IsChain).Select(bench.Text.Flat).TakeLast(1).ToList();
        if (!isThorough)
        {
            return last.Concat(Tactics.RepairMenu).Select(tactic => new Closer(tactic));
        }

        string[] finishers = [.. last.Union(Tactics.AfterNormalizer)];
        return Tactics.Normalizers.Select(normalizer => new Closer(normalizer) { Finishers = finishers });
    }
}
