using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Finishes a block from as early a step as possible, so that its whole tail goes at once.</summary>
internal sealed class CloseEarly : IRewriteFamily
{
    public string Name => "close_early";

    public bool AfterChildren => false;

    /// <summary>
    /// Along a stretch of facts the goal stays and the hypotheses grow, so what fails late would fail early too.
    /// Each tactic is therefore tried at the end of the stretch, and moves up only while it succeeds.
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

            if (steps[start].Runs[0].Summary is { GoalsBefore: > 0, IsProp: true } && await SearchAsync(sweep, steps, start, end) is var (index, tactic))
            {
                await sweep.OfferAsync(Tail(steps, index, tactic, sweep), known: true, closes: steps[index].Runs[0]);
                return;
            }

            start = end;
        }
    }

    private static Edit Tail(IReadOnlyList<SyntaxNode> steps, int index, string tactic, Sweep sweep) =>
        new(sweep.Draft.Now(new ByteSpan(steps[index].Span.Start, steps[^1].Span.End)), tactic);

    private static async Task<(int Index, string Tactic)?> SearchAsync(Sweep sweep, IReadOnlyList<SyntaxNode> steps, int start, int end)
    {
        var bench = sweep.Bench;
        var budget = Math.Min(Closers.Budget(bench.Options), bench.Cost.AllowanceAt(steps[0].Span.Start));
        (int Index, string Tactic)? best = null;
        int Saved(int index, string tactic) => Tokens.Count(sweep.Draft.Text.Slice(Tail(steps, index, tactic, sweep).Span)) - Tokens.Count(tactic);
        foreach (var closer in Closers.For([.. steps.Skip(start)], bench))
        {
            var tactic = closer.Text;
            for (var index = end; index >= start; index--)
            {
                if (!sweep.IsWorthTrying(Tail(steps, index, tactic, sweep)) || (best is { } rival && Saved(index, tactic) <= Saved(rival.Index, rival.Tactic)))
                {
                    continue;
                }

                var outcome = await TryAsync(bench, steps[index], closer, budget);
                if (outcome.Succeeded)
                {
                    best = (index, tactic);
                }
                else
                {
                    // Running out of time is the one failure that fewer hypotheses can cure.
                    index = outcome.Status == TryStatus.Timeout && index > start ? start + 1 : start;
                }
            }
        }

        return best;
    }

    /// <summary>An opener that fails is found out once, and not again with each finisher.</summary>
    private static async Task<TryOutcome> TryAsync(Workbench bench, SyntaxNode step, Closer closer, long budget) =>
        closer.Opener is { } opener && await bench.TryEntryAsync(step, step.Runs[0], opener, budget) is { Status: not (TryStatus.Unsolved or TryStatus.Closed) } failure
            ? failure
            : await bench.TryEntryAsync(step, step.Runs[0], closer.Text, budget);
}
