using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>One pass of the paper's Algorithm 1, or of its linter baseline.</summary>
internal static class PaperPass
{
    private const int CleanupRounds = 3;

    public static async Task RunAsync(FileSession session)
    {
        var options = session.Options;
        var pools = new List<MenuSearch>();
        var detections = new List<Detection>();

        // The first cleanup shares the other families' elaboration, so its rows are exact against the same text.
        var changed = await StepAsync(session, FamiliesOf(options, pools, detections));
        session.Record(pools, detections);
        if (options.Profile == Profile.Linter || options.SkipCleanup)
        {
            return;
        }

        for (var round = 1; round < CleanupRounds && changed && HasChain(session); round++)
        {
            changed = await StepAsync(session, [new LinterCleanup(baseline: false)]);
        }
    }

    private static bool HasChain(FileSession session) => session.Text.Text.Contains("<;>", StringComparison.Ordinal);

    private static IEditFamily[] FamiliesOf(PolishOptions options, List<MenuSearch> pools, List<Detection> detections)
    {
        if (options.Profile == Profile.Linter)
        {
            return Unless(options.SkipCleanup, new LinterCleanup(baseline: true));
        }

        return
        [
            .. Unless(options.SkipDeadCode, new UnusedFacts()),
            .. Unless(options.SkipL2, new DuplicateFacts(detections), new FactGeneralization(detections)),
            .. Unless(options.SkipCleanup, new LinterCleanup(baseline: false)),
            .. Unless(options.SkipPhase1, new TacticReplacement(pools)),
        ];
    }

    private static IEditFamily[] Unless(bool skipped, params IEditFamily[] families) => skipped ? [] : families;

    /// <returns>Whether the text changed.</returns>
    private static async Task<bool> StepAsync(FileSession session, IEditFamily[] families)
    {
        var bench = await session.BenchAsync();
        var opportunities = new List<Opportunity>();
        var unusedFacts = 0;
        foreach (var family in families)
        {
            var found = (await family.FindAsync(bench)).ToList();
            opportunities.AddRange(found);
            unusedFacts += family is UnusedFacts ? found.Count : 0;
        }

        var (selected, dropped) = await Selection.SettleAsync(bench, opportunities);
        session.Dropped += dropped;
        session.DeadCodePassedOver +=
            unusedFacts - selected.Count(proposal => proposal.Type == RowTypes.DeadCodeRemoval);
        if (selected.Count == 0)
        {
            return false;
        }

        var inTextOrder = selected.OrderBy(proposal => proposal.Changes[0].Edit.Span.Start);
        return await session.AcceptAsync([new Layer(bench.Text, [.. inTextOrder])]);
    }
}
