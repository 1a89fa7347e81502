using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Makes those rewordings of one text under which its sketch has the effect that it has now.</summary>
/// <param name="draft">The text under edit.</param>
/// <param name="spending">What it may spend.</param>
/// <param name="sketch">Runs the text with these edits of the draft, in so many heartbeats.</param>
/// <param name="make">Takes edits that hold into the draft.</param>
internal sealed class RewordingSearch(
    Draft draft,
    Spending spending,
    Func<Edit[], long, Task<TryOutcome>> sketch,
    Func<Edit[], Task> make
)
{
    // Before any trial, one rewording in so many is taken to hold.
    private const double TrialsForWin = 1.25;

    // Rewordings that hold at least this often are first tried together.
    private const double MostTrialsTogether = 1.5;

    // The heartbeats of a sketch that only elaborates its terms.
    private const int UsualCost = 30;

    public async Task RunAsync(IEnumerable<Rewording> all)
    {
        var open = all.Where(one => IsOpen(one) && Pays([one], UsualCost)).ToList();
        var asItIs = open is [] ? null : await sketch([], spending.WorthOf(SavedBy(open)));
        if (asItIs is not { Succeeded: true })
        {
            return;
        }

        foreach (var kind in open.GroupBy(one => one.Kind))
        {
            await OfferAsync([.. kind], asItIs);
        }
    }

    private static string NameOf(Rewording one) => $"{Families.Notation} {one.Kind}";

    private Edit[] PartsOf(List<Rewording> some) =>
        [.. some.SelectMany(one => one.Parts).Select(part => part with { Span = draft.Now(part.Span) })];

    private int SavedBy(List<Rewording> some) => draft.Text.SavedBy(PartsOf(some));

    private bool IsOpen(Rewording one) => one.Parts.All(part => draft.IsUntouched(part.Span)) && SavedBy([one]) > 0;

    private double TrialsFor(Rewording one) => spending.Odds.TrialsForWin(NameOf(one), TrialsForWin);

    private bool Pays(List<Rewording> some, double cost) => spending.Affords(SavedBy(some), TrialsFor(some[0]) * cost);

    /// <summary>All together if that is likely to hold, and otherwise each half.</summary>
    private async Task OfferAsync(List<Rewording> some, TryOutcome asItIs)
    {
        var open = some.FindAll(IsOpen);
        var isLikely = open is [var first, ..] && TrialsFor(first) <= MostTrialsTogether;
        var isOneTest = open.Count == 1 || (isLikely && !Edits.Collide(PartsOf(open)));
        var made = isOneTest && await TestAsync(open, asItIs);
        if (!made && open.Count > 1)
        {
            var half = open.Count / 2;
            await OfferAsync(open[..half], asItIs);
            await OfferAsync(open[half..], asItIs);
        }
    }

    private async Task<bool> TestAsync(List<Rewording> some, TryOutcome asItIs)
    {
        var cost = spending.CostOfRunning(tokens: 0) + asItIs.Heartbeats;
        if (!Pays(some, cost))
        {
            return false;
        }

        var outcome = await sketch(PartsOf(some), (long)(2 * cost) + Spending.LeastTrial);
        var holds = outcome.Succeeded && outcome.Effect == asItIs.Effect;
        if (holds || some.Count == 1)
        {
            some.ForEach(one => spending.Odds.Count(NameOf(one), holds, timedOut: false));
        }

        if (holds)
        {
            await make(PartsOf(some));
        }

        return holds;
    }
}
