namespace LeanPolish.Engine;

/// <summary>The paper's Algorithm 1: the families list opportunities, and the best that fit are made.</summary>
internal sealed class SelectionPhase(params PaperFamily[] families) : Phase
{
    /// <summary>A family that then runs alone for more rounds, since one edit can leave another arm idle.</summary>
    public PaperFamily? Cleanup { get; init; }

    public override async Task RunAsync(FileSession session)
    {
        var changed = await SelectAsync(session, families);
        if (Cleanup is null || !Cleanup.IsOn(session.Options))
        {
            return;
        }

        for (var round = 1; round < Tuning.Paper.CleanupRounds && changed && HasChain(session); round++)
        {
            changed = await SelectAsync(session, [Cleanup]);
        }
    }

    private static bool HasChain(FileSession session) => session.Text.Text.Contains("<;>", StringComparison.Ordinal);

    /// <returns>Whether the text changed.</returns>
    private static async Task<bool> SelectAsync(FileSession session, PaperFamily[] families)
    {
        var bench = await session.BenchAsync();
        var findings = session.Round == 1 ? session.Findings : new();
        var opportunities = new List<Opportunity>();
        var unusedFacts = 0;
        foreach (var family in families.Where(family => family.IsOn(session.Options)))
        {
            var found = (await family.FindAsync(bench, findings)).ToList();
            opportunities.AddRange(found);
            unusedFacts += family is UnusedFacts ? found.Count : 0;
        }

        var selected = await new SelectionCommit(session, bench, opportunities).SelectAsync();
        session.DeadCodePassedOver +=
            unusedFacts - selected.Count(proposal => proposal.Type == RowTypes.DeadCodeRemoval);

        var inTextOrder = selected.OrderBy(proposal => proposal.Changes[0].Edit.Span.Start);
        return selected is not [] && await session.AcceptAsync([new Layer(bench.Text, [.. inTextOrder])]);
    }
}
