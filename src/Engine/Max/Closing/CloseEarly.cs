using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Finishes a block from as early a step as possible, so that its whole tail goes at once.</summary>
internal sealed class CloseEarly : IRewriteFamily
{
    // A thorough sweep tries only the menu where fewer tokens than this are at stake.
    private const int LowStake = 3;

    public string Name => "close_early";

    public bool AfterChildren => false;

    /// <summary>
    /// Along a stretch of facts the goal stays and the hypotheses grow, so what fails late would fail early too.
    /// Each plan is therefore tried at the end of the stretch, and moves up only while it succeeds.
    /// </summary>
    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var steps = node.Children;
        for (var start = 0; node.IsBlock && start < steps.Count; start++)
        {
            var end = start;
            while (end < steps.Count - 1 && Fact.Of(steps[end]) is not null)
            {
                end++;
            }

            if (
                steps[start].Runs[0].Summary is { GoalsBefore: > 0, IsProp: true }
                && await SearchAsync(sweep, steps, start, end) is var (index, tactic)
            )
            {
                await sweep.OfferAsync(Tail(steps, index, tactic, sweep), known: true, closes: steps[index].Runs[0]);
                return;
            }

            start = end;
        }
    }

    private static Edit Tail(IReadOnlyList<SyntaxNode> steps, int index, string tactic, Sweep sweep) =>
        new(sweep.Draft.Now(new ByteSpan(steps[index].Span.Start, steps[^1].Span.End)), tactic);

    private static async Task<(int Index, string Tactic)?> SearchAsync(
        Sweep sweep,
        IReadOnlyList<SyntaxNode> steps,
        int start,
        int end
    )
    {
        var bench = sweep.Bench;
        (int Index, string Tactic)? best = null;
        int Saved(int index, string tactic) =>
            Tokens.Count(sweep.Draft.Text.Slice(Tail(steps, index, tactic, sweep).Span)) - Tokens.Count(tactic);
        bool Pays(int index, string tactic) =>
            (best is not { } rival || Saved(index, tactic) > Saved(rival.Index, rival.Tactic))
            && sweep.IsWorthTrying(Tail(steps, index, tactic, sweep));
        var budget = Math.Min(Closers.Budget(bench.Options), bench.Cost.AllowanceAt(steps[0].Span.Start));

        foreach (var plan in Saved(start, "_") > 0 ? await Closers.ForAsync([.. steps.Skip(start)], sweep) : [])
        {
            (int Index, Closer Closer, CloserTrial Trial)? reached = null;
            for (var index = end; index >= start; index--)
            {
                if (
                    !Pays(index, plan.Shortest)
                    || (sweep.IsThorough && plan.IsCompound && Saved(index, plan.Shortest) < LowStake)
                )
                {
                    continue;
                }

                var trial = new CloserTrial(bench, steps[index], budget);
                var found = await trial.RunAsync(plan, text => Pays(index, text));
                reached = found is null ? reached : (index, found, trial);

                // Running out of time is the one failure that fewer hypotheses can cure.
                index =
                    found is not null ? index
                    : trial.TimedOut && index > start ? start + 1
                    : start;
            }

            if (
                reached is { } last
                && (await last.Trial.PruneAsync(last.Closer)).Text is var tactic
                && Pays(last.Index, tactic)
            )
            {
                best = (last.Index, tactic);
            }
        }

        return best;
    }
}
