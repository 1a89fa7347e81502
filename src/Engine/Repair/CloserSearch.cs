using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Looks for another way to finish a block with the closers of <c>max</c>, from the fault outwards.</summary>
internal sealed class CloserSearch(Workbench bench, Fault fault)
{
    private const int MostEarlierSteps = 2;

    // After these, a goal that has changed its form may be the one that the author's last step expects.
    private static readonly string[] Normalizers = ["field_simp", "ring_nf", "push_cast", "norm_num at *", "simp_all"];

    // They seldom shorten a proof, so `max` has them late or not at all.
    private static readonly string[] Extras = ["ring", "decide +kernel"];

    private readonly long budget = Closers.Budget(bench.Options);

    /// <summary>In the fault's own block: there, then before the last steps that changed the goal, then there again in depth.</summary>
    public async Task<Mend?> WithinAsync()
    {
        var earlier = fault.Before.Where(step => Fault.IsOwnStep(step) && Fact.Of(step) is null).Reverse();
        List<(SyntaxNode, Effort)> places =
        [
            (fault.Step, Effort.Quick),
            .. earlier.Take(MostEarlierSteps).Select(step => (step, Effort.Quick)),
            (fault.Step, Effort.Thorough),
        ];
        return await FirstAsync(places);
    }

    public Task<Mend?> OutwardsAsync() =>
        FirstAsync([
            .. fault.OuterSteps.Select(step => (step, Effort.Quick)),
            .. fault.OuterSteps.Select(step => (step, Effort.Thorough)),
        ]);

    /// <summary>Of several goals, the first gets a closer, and the steps after the failing one keep the others.</summary>
    public async Task<Mend?> FirstGoalAsync()
    {
        var goals = fault.Run.Summary.GoalsBefore;
        foreach (var tactic in goals > 1 ? bench.Options.Menu ?? Closers.Menu : [])
        {
            var outcome = await bench.TryEntryAsync(fault.Step, fault.Run, $"· {tactic}", budget);
            if (outcome.Status == TryStatus.Unsolved)
            {
                return new(new(fault.Step.Span, $"· {tactic}"), Mend.Searched);
            }
        }

        return null;
    }

    private async Task<Mend?> FirstAsync(IEnumerable<(SyntaxNode Step, Effort Effort)> places)
    {
        foreach (var (step, effort) in places)
        {
            var isOpen = step.Runs[0].Summary is { IsProp: true, GoalsBefore: > 0 };
            var closer = isOpen && bench.Budget.Admit() ? await SearchAsync(step, effort) : null;
            if (closer is not null)
            {
                return new(new(Fault.TailFrom(step), closer.Text), Mend.Searched);
            }
        }

        return null;
    }

    private async Task<Closer?> SearchAsync(SyntaxNode step, Effort effort)
    {
        var sweep = new Sweep(bench, effort, new([step.Command], bench.Text), new HashSet<(string, string)>());
        var plans = await Closers.ForAsync([step, .. step.LaterSteps()], sweep);
        var trial = new CloserTrial(bench, step, budget);
        foreach (var plan in plans.Concat(FromUnreachedSteps(step, effort)))
        {
            var closer = await trial.RunAsync(plan, pays: _ => true);
            if (closer is not null)
            {
                return closer;
            }
        }

        return null;
    }

    /// <summary>The plans of <c>max</c> borrow only from steps that ran, and Lean stopped before the block's last.</summary>
    private IEnumerable<Closer> FromUnreachedSteps(SyntaxNode step, Effort effort)
    {
        var tail = step.LaterSteps().Prepend(step).Where(later => Flat(later) != Mend.Probe).ToList();
        var tactics = tail.SelectMany(later => later.Walk()).Where(node => node.IsTactic && !node.HoldsSequence);
        var last = tactics.Where(tactic => !tactic.IsChain).Select(Flat).TakeLast(1).ToList();
        if (effort == Effort.Quick)
        {
            return last.Concat(Extras).Select(tactic => new Closer(tactic));
        }

        string[] finishers = [.. last.Union(["ring", "linarith", "nlinarith", "grind"])];
        return Normalizers.Select(normalizer => new Closer(normalizer) { Finishers = finishers });
    }

    private string Flat(SyntaxNode node) => Identifiers.Flatten(bench.Text.Slice(node.Span));
}
