using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>A tactic that takes the place of a block's steps, from the one at this index to the end.</summary>
internal sealed record Finish(int Step, string Tactic);

/// <summary>
/// Looks for the finish that saves most in one stretch of a block. Along a stretch of facts the goal stays and the
/// hypotheses grow, so what fails late would fail early too. Each plan is therefore tried at the end of the stretch,
/// and moves up only while it succeeds.
/// </summary>
/// <param name="sweep">The sweep.</param>
/// <param name="steps">All of the block's steps.</param>
/// <param name="first">The index at which the stretch starts.</param>
/// <param name="last">The index of its last step.</param>
internal sealed class StretchSearch(Sweep sweep, IReadOnlyList<SyntaxNode> steps, int first, int last)
{
    // A thorough sweep tries only the menu where fewer tokens than this are at stake.
    private const int LowStake = 3;

    private readonly long budget = Math.Min(
        Closers.Budget(sweep.Bench.Options),
        sweep.Bench.Cost.AllowanceAt(steps[0].Span.Start)
    );

    private Finish? best;

    public async Task<Finish?> RunAsync()
    {
        var oneToken = new Finish(first, "_");
        if (Saved(oneToken) <= 0)
        {
            return null;
        }

        var plans = await Closers.ForAsync([.. steps.Skip(first)], sweep);
        foreach (var plan in plans)
        {
            var finish = await MoveUpAsync(plan);
            if (finish is not null && Pays(finish))
            {
                best = finish;
            }
        }

        return best;
    }

    public Edit EditOf(Finish finish)
    {
        var tail = new ByteSpan(steps[finish.Step].Span.Start, steps[^1].Span.End);
        return new(sweep.Draft.Now(tail), finish.Tactic);
    }

    /// <summary>The plan at the earliest step where it works, without the hints that it can spare there.</summary>
    private async Task<Finish?> MoveUpAsync(Closer plan)
    {
        (int Step, Closer Closer, CloserTrial Trial)? earliest = null;
        var onlyFirst = false;
        for (var step = last; step >= first; step--)
        {
            if ((onlyFirst && step > first) || !IsWorthTrying(plan, step))
            {
                continue;
            }

            var trial = new CloserTrial(sweep.Bench, steps[step], budget);
            var closer = await trial.RunAsync(plan, text => Pays(new Finish(step, text)));
            if (closer is not null)
            {
                earliest = (step, closer, trial);
            }
            else if (trial.TimedOut)
            {
                // Running out of time is the one failure that fewer hypotheses can cure.
                onlyFirst = true;
            }
            else
            {
                break;
            }
        }

        if (earliest is not { } reached)
        {
            return null;
        }

        var pruned = await reached.Trial.PruneAsync(reached.Closer);
        return new Finish(reached.Step, pruned.Text);
    }

    private bool IsWorthTrying(Closer plan, int step)
    {
        var atBest = new Finish(step, plan.Shortest);
        var needsHighStake = sweep.IsThorough && plan.IsCompound;
        return Pays(atBest) && (!needsHighStake || Saved(atBest) >= LowStake);
    }

    private bool Pays(Finish finish)
    {
        var beatsBest = best is null || Saved(finish) > Saved(best);
        return beatsBest && sweep.IsWorthTrying(EditOf(finish));
    }

    private int Saved(Finish finish)
    {
        var replaced = sweep.Draft.Text.Slice(EditOf(finish).Span);
        return Tokens.Count(replaced) - Tokens.Count(finish.Tactic);
    }
}
