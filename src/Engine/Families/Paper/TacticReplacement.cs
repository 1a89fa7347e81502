using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>
/// Replaces a goal-closing tactic by a shorter one from the menu, or else by what <c>exact?</c> finds.
/// </summary>
internal sealed class TacticReplacement(List<MenuSearch> pools) : IEditFamily
{
    private const string LibrarySearch = "exact?";
    private const int LibrarySearchAbove = 20;
    private const int LongestSuggestion = 60;

    private int librarySearches;

    public async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var sites = bench.Proofs.SelectMany(proof => Site.In(proof, bench.Text));
        var opportunities = sites.Select(site => At(bench, site)).ToList();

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

    private Opportunity At(Workbench bench, Site site)
    {
        var span = site.Node.Span;
        return new Opportunity(span, span.Length - Site.ShortestTactic, () => ProposeAsync(bench, site));
    }

    private async Task<Proposal?> ProposeAsync(Workbench bench, Site site)
    {
        var searchLibrary =
            site is { IsProp: true, Length: > LibrarySearchAbove }
            && librarySearches < bench.Options.ExactSites
            && Menu.Allows(bench, site, "exact _");
        var pool = await Menu.SearchAsync(bench, site, missMatters: searchLibrary);
        if (bench.Options.CompleteMenu)
        {
            pools.Add(pool);
        }

        var menuMissed = !pool.Candidates.Any(candidate => candidate.IsValidAndShorter);
        var winner = menuMissed && searchLibrary ? await SearchLibraryAsync(bench, site) : pool.Chosen;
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

    private async Task<TriedEntry?> SearchLibraryAsync(Workbench bench, Site site)
    {
        var run = site.Runs[0];
        var failedBefore = await bench.HasFailedAsync(site.Node, run, new TryRequest(run.Id, LibrarySearch, 0));
        if (failedBefore)
        {
            return null;
        }

        librarySearches++;
        var found = await Menu.TryAsync(bench, site, LibrarySearch, bench.Options.ExactHeartbeats);
        var citesLibrary = found is { Outcome: CandidateOutcome.ValidNotChosen, Trial.CitesLibrary: true };
        return citesLibrary && found.Tactic.EnumerateRunes().Count() <= LongestSuggestion ? found : null;
    }
}
