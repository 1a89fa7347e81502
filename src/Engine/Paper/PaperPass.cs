namespace LeanPolish.Engine;

/// <summary>One pass of the paper's Algorithm 1, or of its linter baseline.</summary>
internal static class PaperPass
{
    private const int CleanupRounds = 3;

    public static async Task RunAsync(FileSession session)
    {
        var options = session.Options;
        var (pools, detections) = (new List<MenuSearch>(), new List<Detection>());
        IEditFamily[] cleanup = options.SkipCleanup
            ? []
            : [new LinterCleanup(baseline: options.Profile == Profile.Linter)];
        IEditFamily[] families =
            options.Profile == Profile.Linter
                ? cleanup
                :
                [
                    .. options.SkipDeadCode ? [] : new IEditFamily[] { new UnusedFacts() },
                    .. options.SkipL2
                        ? []
                        : new IEditFamily[] { new DuplicateFacts(detections), new FactGeneralization(detections) },
                    .. cleanup,
                    .. options.SkipPhase1 ? [] : new IEditFamily[] { new TacticReplacement(pools) },
                ];

        // The first cleanup shares the other families' elaboration, so its rows are exact against the same text.
        var changed = await StepAsync(session, families);
        session.Record(pools, detections);
        for (
            var round = 1;
            changed && round < CleanupRounds && options.Profile != Profile.Linter && cleanup.Length > 0;
            round++
        )
        {
            changed = session.Text.Text.Contains("<;>", StringComparison.Ordinal) && await StepAsync(session, cleanup);
        }
    }

    private static async Task<bool> StepAsync(FileSession session, IEditFamily[] families)
    {
        var bench = await session.BenchAsync();
        var opportunities = new List<Opportunity>();
        foreach (var family in families)
        {
            opportunities.AddRange(await family.FindAsync(bench));
        }

        var selected = await Selection.SettleAsync(bench, opportunities);
        return selected.Count > 0
            && await session.AcceptAsync([
                new(bench.Text, [.. selected.OrderBy(proposal => proposal.Changes[0].Edit.Span.Start)]),
            ]);
    }
}
