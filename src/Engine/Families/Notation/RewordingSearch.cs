namespace LeanPolish.Engine;

/// <summary>Makes those rewordings of one text under which its sketch has the effect that it has now.</summary>
/// <param name="draft">The text under edit.</param>
/// <param name="price">Decides which trials run.</param>
/// <param name="sketch">Runs the text with these edits of the draft, in so many heartbeats.</param>
/// <param name="make">Offers edits that hold and add so many heartbeats, and tells if they were made.</param>
internal sealed class RewordingSearch(
    Draft draft,
    Price price,
    Func<Edit[], long, Task<TryOutcome>> sketch,
    Func<Edit[], long, Task<bool>> make
)
{
    // What the sketch takes with the rewordings made so far.
    private long heartbeats;

    public async Task RunAsync(IEnumerable<Rewording> all)
    {
        var open = all.Where(one => IsOpen(one) && Pays([one], Tuning.Rates.CostOfSketch)).ToList();
        var asItIs = open is [] ? null : await sketch([], price.LimitFor(SavedBy(open)));
        if (asItIs is not { Succeeded: true })
        {
            return;
        }

        heartbeats = asItIs.Heartbeats;
        foreach (var kind in open.GroupBy(one => one.Kind))
        {
            var bisection = new Bisection<Rewording>(some => TestAsync(some, asItIs)) { IsOpen = IsOpen };
            await bisection.TryAsync([.. kind]);
        }
    }

    private static Estimate EstimateOf(Rewording one, double cost) =>
        new($"{RewriteLog.Notation} {one.Kind}", cost, Tuning.Rates.TrialsForRewording);

    private Edit[] PartsOf(List<Rewording> some) =>
        [.. some.SelectMany(one => one.Parts).Select(part => part with { Span = draft.Now(part.Span) })];

    private int SavedBy(List<Rewording> some) => draft.Text.SavedBy(PartsOf(some));

    private bool IsOpen(Rewording one) => one.Parts.All(part => draft.IsUntouched(part.Span)) && SavedBy([one]) > 0;

    private bool Pays(List<Rewording> some, double cost) => price.Allows(EstimateOf(some[0], cost), SavedBy(some));

    /// <summary>Several are tested together only if they are likely to hold.</summary>
    private async Task<bool> TestAsync(List<Rewording> some, TryOutcome asItIs)
    {
        double cost = Tuning.Rates.LeastCost + asItIs.Heartbeats;
        var isLikely = price.Rates.TrialsForSuccess(EstimateOf(some[0], cost)) <= Tuning.Rates.MostTrialsTogether;
        var isOneTest = some.Count == 1 || (isLikely && !Edits.Collide(PartsOf(some)));
        if (!isOneTest || !Pays(some, cost))
        {
            return false;
        }

        var outcome = await sketch(PartsOf(some), (long)(2 * cost) + Tuning.Price.LeastTrial);
        var holds = outcome.Succeeded && outcome.Effect == asItIs.Effect;
        if (holds || some.Count == 1)
        {
            some.ForEach(one => price.Rates.Count(EstimateOf(one, cost), holds, timedOut: false));
        }

        var isMade = holds && await make(PartsOf(some), outcome.Heartbeats - heartbeats);
        heartbeats = isMade ? outcome.Heartbeats : heartbeats;
        return isMade;
    }
}
