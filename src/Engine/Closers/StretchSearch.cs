namespace LeanPolish.Engine;

/// <summary>A tactic that takes the place of a block's steps, from the one at this index to the end.</summary>
internal sealed record Finish(int Step, string Tactic)
{
    /// <summary>The trial in which it closed the goals.</summary>
    public TryOutcome? Outcome { get; init; }
}

/// <summary>
/// Looks for the finish that saves most in one stretch of a block. Along a stretch of facts the goal stays and the
/// hypotheses grow, so what fails late would fail early too. Each plan is therefore tried at the end of the stretch,
/// and if it succeeds, the earliest step at which it does is found by bisection.
/// </summary>
/// <param name="context">Where the sweep is.</param>
/// <param name="steps">All of the block's steps.</param>
/// <param name="first">The index at which the stretch starts.</param>
/// <param name="last">The index of its last step.</param>
internal sealed class StretchSearch(SweepContext context, IReadOnlyList<SyntaxNode> steps, int first, int last)
{
    private readonly long most = Math.Min(
        Closers.Budget(context.Bench.Options),
        context.Bench.Cost.AllowanceAt(steps[0].Span.Start)
    );

    // The tokens from each step to the end of the block.
    private readonly Dictionary<int, int> tails = [];

    private readonly double difficulty = Difficulty.Of(steps.Skip(last), context.Draft);

    private Finish? best;
    private IReadOnlyList<string>? failedHints;

    public async Task<Finish?> RunAsync()
    {
        var oneToken = new Finish(first, "_");
        if (Saved(oneToken) <= 0)
        {
            return null;
        }

        List<SyntaxNode> tail = [.. steps.Skip(first)];
        var own = new CitationPlans(tail, steps[last], context);
        var plans = await Closers.ForAsync(tail, context.Bench, context.Input, context.IsThorough);
        var mayCite = !context.IsThorough && steps[first].Runs[0].Summary.GoalsBefore == 1;
        var citing = mayCite ? await own.MakeAsync(IsAffordable) : [];
        foreach (var plan in Ordered(citing, plans))
        {
            var sifted = IsWorthTrying(plan, first) && IsAffordable(plan) ? await own.SiftAsync(plan) : null;
            var finish = sifted is null || IsOutdone(sifted) ? null : await EarliestAsync(sifted);
            if (finish is not null && Pays(finish) && await IsFastEnoughAsync(finish))
            {
                best = finish;
            }
        }

        return best;
    }

    /// <summary>The finish of another block, if it closes this one too.</summary>
    public async Task<Finish?> RepeatAsync(Finish finish)
    {
        var trial = new CloserTrial(context.Bench, steps[finish.Step], most);
        var outcome = Pays(finish) ? await trial.TryAsync(finish.Tactic) : null;
        return outcome is { Succeeded: true } ? finish with { Outcome = outcome } : null;
    }

    public Edit EditOf(Finish finish)
    {
        var tail = new ByteSpan(steps[finish.Step].Span.Start, steps[^1].Span.End);
        return new(context.Draft.Now(tail), finish.Tactic);
    }

    public int TailAt(int step)
    {
        if (!tails.TryGetValue(step, out var tokens))
        {
            tokens = Tokens.Count(context.Draft.Text.Slice(EditOf(new(step, "")).Span));
            tails[step] = tokens;
        }

        return tokens;
    }

    /// <summary>Plans with hints go before a bare <c>grind</c>, which they may make needless. It stays lazy.</summary>
    private static IEnumerable<Closer> Ordered(IEnumerable<Closer> own, IEnumerable<Closer> others) =>
        others.SelectMany(plan => plan is { Tactic: Tactics.Grind, IsCompound: false } ? own.Append(plan) : [plan]);

    /// <summary>Whether <c>grind</c> has failed here with all these hints and more.</summary>
    private bool IsOutdone(Closer plan) =>
        plan is { Tactic: Tactics.Grind, Finishers: [] }
        && failedHints is not null
        && plan.Hints.All(failedHints.Contains);

    /// <summary>The plan at the earliest step where it works, without the hints that it can spare there.</summary>
    private async Task<Finish?> EarliestAsync(Closer plan)
    {
        var latest =
            first + await Bisection.UpToAsync(last - first, on => Task.FromResult(IsWorthTrying(plan, first + on)));
        var reached = await TryAtAsync(plan, latest);
        context.Price.Count(EstimateOf(plan), succeeded: reached.Closer is not null, reached.Trial.TimedOut);

        if (reached.Closer is not null)
        {
            await Bisection.UpToAsync(latest - first, MoveUpAsync);
        }

        // Running out of time is the one failure that fewer hypotheses can cure.
        if (reached.Closer is null && reached.Trial.TimedOut && latest > first)
        {
            reached = await TryAtAsync(plan, first);
        }

        if (reached.Closer is null)
        {
            failedHints = plan.Label == CitationPlans.Grinding && !reached.Trial.TimedOut ? plan.Hints : failedHints;
            return null;
        }

        var plain = context.Bench.KeepsStyle ? await reached.Trial.PlainAsync(reached.Closer) : reached.Closer;
        if (plain is null)
        {
            return null;
        }

        var pruned = await PruneAsync(plain, reached.Trial);
        var outcome = await reached.Trial.TryAsync(pruned.Text);
        return outcome.Succeeded ? new Finish(reached.Step, pruned.Text) { Outcome = outcome } : null;

        async Task<bool> MoveUpAsync(int distance)
        {
            var earlier = await TryAtAsync(plan, latest - distance);
            reached = earlier.Closer is null ? reached : earlier;
            return earlier.Closer is not null;
        }
    }

    /// <summary>A stretch's own plan often needs none of its hints, which one trial shows.</summary>
    private static async Task<Closer> PruneAsync(Closer closer, CloserTrial trial)
    {
        var bare = closer with { Hints = [] };
        var outcome = closer is { Label: not null, Hints.Count: > 1 } ? await trial.TryAsync(bare.Text) : null;
        return outcome is { Succeeded: true } ? bare : await trial.PruneAsync(closer);
    }

    private async Task<Attempt> TryAtAsync(Closer plan, int step)
    {
        var allowed = plan.Tactic == "assumption" ? Math.Min(most, Tuning.Plans.MostForAssumption) : most;
        var room = Math.Min(allowed, context.ProofCost.LimitFor(LiveFrom(first), TailAt(first)));
        var trial = new CloserTrial(context.Bench, steps[step], context.Price.LimitFor(TailAt(first), room));
        var closer = await trial.RunAsync(plan, text => Pays(new Finish(step, text)));
        if (trial.TimedOut)
        {
            context.Price.NoteTimeout(TailAt(first), room);
        }

        return new(step, closer, trial);
    }

    private bool IsAffordable(Closer plan)
    {
        var gain = Saved(new Finish(first, plan.Shortest)) - (best is null ? 0 : Saved(best));
        return context.Price.Allows(EstimateOf(plan), gain);
    }

    /// <summary>The length of an induction's cases says little about whether it does without them.</summary>
    private Estimate EstimateOf(Closer plan)
    {
        var typical = Tactics.EstimateOf(plan.Kind, steps[last].Runs[0].Summary.Hypotheses);
        return plan.Label == CitationPlans.Inducting
            ? typical with
            {
                Difficulty = Math.Cbrt(difficulty),
            }
            : typical with
            {
                Difficulty = difficulty,
                Replaces = TailAt(first),
            };
    }

    private bool IsWorthTrying(Closer plan, int step)
    {
        var atBest = new Finish(step, plan.Shortest);
        var mustSaveMuch = context.IsThorough && plan.IsCompound;
        return Pays(atBest) && (!mustSaveMuch || Saved(atBest) >= Tuning.Plans.LeastSavedByCompound);
    }

    private bool Pays(Finish finish)
    {
        var beatsBest = Saved(finish) > (best is null ? 0 : Saved(best));
        return beatsBest && context.IsWorthTrying(EditOf(finish));
    }

    /// <summary>Whether the proof may slow down by it, and it beats the best so far with its time counted.</summary>
    private async Task<bool> IsFastEnoughAsync(Finish finish)
    {
        var cost = context.ProofCost;
        double Score(Finish one) => Saved(one) + cost.InTokens(cost.Of(LiveFrom(one.Step)) - one.Outcome!.Heartbeats);

        if (best is not null && Score(finish) <= Score(best))
        {
            return false;
        }

        var growth = await cost.GrowthAsync(context.CheckOf([EditOf(finish)]), finish.Outcome!, Saved(finish));
        return growth <= cost.RoomFor(Saved(finish));
    }

    private IEnumerable<SyntaxNode> LiveFrom(int step) => steps.Skip(step).Where(context.Draft.IsLive);

    private int Saved(Finish finish) => TailAt(finish.Step) - Tokens.Count(finish.Tactic);

    private sealed record Attempt(int Step, Closer? Closer, CloserTrial Trial);
}
