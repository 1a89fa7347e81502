namespace LeanPolish.Engine;

/// <summary>
/// Replaces a goal-closing tactic by a shorter one from the menu, or else by what <c>exact?</c> finds.
/// </summary>
internal sealed class TacticReplacement() : PaperFamily(SkipFlag.Phase1)
{
    private const string LibrarySearch = "exact?";

    public override async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings)
    {
        var sites = bench.Proofs.SelectMany(proof => Site.In(proof, bench.Text));
        var opportunities = sites.Select(site => At(bench, findings, site)).ToList();

        // A complete menu records a pool at every site, also where a better edit takes the place.
        if (bench.Options.CompleteMenu)
        {
            foreach (var opportunity in opportunities)
            {
                await opportunity.ProposeAsync();
            }
        }

        return opportunities;
    }

    private static Opportunity At(Workbench bench, Findings findings, Site site)
    {
        var span = site.Node.Span;
        return new Opportunity(span, span.Length - Site.ShortestTactic, () => ProposeAsync(bench, findings, site));
    }

    private static async Task<Proposal?> ProposeAsync(Workbench bench, Findings findings, Site site)
    {
        var searchLibrary =
            site is { IsProp: true, Length: > Tuning.Paper.LibrarySearchAbove }
            && findings.LibrarySearches < bench.Options.ExactSites
            && Menu.Allows(bench, site, "exact _");
        var pool = await Menu.SearchAsync(bench, site, missMatters: searchLibrary);
        if (bench.Options.CompleteMenu)
        {
            findings.Pools.Add(pool);
        }

        var menuMissed = !pool.Candidates.Any(candidate => candidate.IsValidAndShorter);
        var winner = menuMissed && searchLibrary ? await SearchLibraryAsync(bench, findings, site) : pool.Chosen;
        if (winner is null)
        {
            return null;
        }

        pool = await Menu.ExplainAsync(bench, pool);
        var edit = new Edit(site.Node.Span, site.Spell(winner.Tactic));
        var goal = pool.Goal ?? await bench.GoalAsync(site.Runs[0]);
        var proposal = Proposal.Single("tactic_replacement", edit, RowTypes.TacticReplacement, site.Node.Kind, "");
        return proposal with { Goal = goal, Pool = pool, Needs = winner.Trial!.Uses, TermSize = winner.Trial.Assigned };
    }

    private static async Task<TriedEntry?> SearchLibraryAsync(Workbench bench, Findings findings, Site site)
    {
        var run = site.Runs[0];
        var failedBefore = await bench.HasFailedAsync(site.Node, run, new TryRequest(run.Id, LibrarySearch, 0));
        if (failedBefore)
        {
            return null;
        }

        findings.LibrarySearches++;
        var found = await Menu.TryAsync(bench, site, LibrarySearch, bench.Options.ExactHeartbeats);
        var citesLibrary = found is { Outcome: CandidateOutcome.ValidNotChosen, Trial.CitesLibrary: true };
        return citesLibrary && found.Tactic.EnumerateRunes().Count() <= Tuning.Paper.LongestSuggestion ? found : null;
    }
}
