namespace LeanPolish.Engine;

/// <summary>Looks for another way to finish a block with the closers of <c>max</c>, from the fault outwards.</summary>
internal sealed class CloserSearch(Workbench bench, Fault fault)
{
    private readonly long budget = Closers.Budget(bench.Options);

    /// <summary>In the fault's own block: there, then before the last steps that changed the goal, then there again in depth.</summary>
    public async Task<Mend?> WithinAsync()
    {
        var earlier = fault.Before.Where(step => Fault.IsOwnStep(step) && Fact.Of(step) is null).Reverse();
        return await FirstAsync([fault.Step, .. earlier.Take(Tuning.Repair.MostEarlierSteps)], isThorough: false)
            ?? await FirstAsync([fault.Step], isThorough: true);
    }

    public async Task<Mend?> OutwardsAsync() =>
        await FirstAsync(fault.OuterSteps, isThorough: false) ?? await FirstAsync(fault.OuterSteps, isThorough: true);

    /// <summary>Of several goals, the first gets a closer, and the steps after the failing one keep the others.</summary>
    public async Task<Mend?> FirstGoalAsync()
    {
        var goals = fault.Run.Summary.GoalsBefore;
        foreach (var tactic in goals > 1 ? bench.Options.Menu ?? Tactics.Menu : [])
        {
            var outcome = await bench.TryEntryAsync(fault.Step, fault.Run, $"· {tactic}", budget);
            if (outcome.Status == TryStatus.Unsolved)
            {
                return new(new(fault.Step.Span, $"· {tactic}"), Mend.Searched);
            }
        }

        return null;
    }

    private async Task<Mend?> FirstAsync(IEnumerable<SyntaxNode> steps, bool isThorough)
    {
        foreach (var step in steps)
        {
            var isOpen = step.Runs[0].Summary is { IsProp: true, GoalsBefore: > 0 };
            var closer = isOpen && bench.Budget.Admit() ? await SearchAsync(step, isThorough) : null;
            if (closer is not null)
            {
                return new(new(Fault.TailFrom(step), closer.Text), Mend.Searched);
            }
        }

        return null;
    }

    private async Task<Closer?> SearchAsync(SyntaxNode step, bool isThorough)
    {
        var input = new ExistingHints([step.Command], bench.Text);
        var plans = await Closers.ForAsync([step, .. step.LaterSteps()], bench, input, isThorough);
        var trial = new CloserTrial(bench, step, budget);
        foreach (var plan in plans.Concat(FromUnreachedSteps(step, isThorough)))
        {
            var closer = await trial.RunAsync(plan, pays: _ => true);
            if (closer is not null)
            {
                return closer;
            }
        }

        return null;
    }

    /// <summary>The plans of <c>max</c> take hints only from steps that ran, and Lean stopped before the block's last.</summary>
    private IEnumerable<Closer> FromUnreachedSteps(SyntaxNode step, bool isThorough)
    {
        var tail = step.LaterSteps().Prepend(step).Where(later => Flat(later) != Mend.Probe).ToList();
        var tactics = tail.SelectMany(later => later.Walk()).Where(node => node.IsTactic && !node.HoldsSequence);
        var last = tactics.Where(tactic => !tactic.IsChain).Select(Flat).TakeLast(1).ToList();
        if (!isThorough)
        {
            return last.Concat(Tactics.RepairMenu).Select(tactic => new Closer(tactic));
        }

        string[] finishers = [.. last.Union(Tactics.AfterNormalizer)];
        return Tactics.Normalizers.Select(normalizer => new Closer(normalizer) { Finishers = finishers });
    }

    private string Flat(SyntaxNode node) => Identifiers.Flatten(bench.Text.Slice(node.Span));
}
