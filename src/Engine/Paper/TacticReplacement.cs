using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Replaces a goal-closing tactic by a shorter one from the menu, or else by what <c>exact?</c> finds.</summary>
internal sealed class TacticReplacement(List<MenuSearch> pools) : IEditFamily
{
    private const string LibrarySearch = "exact?";
    private const int ShortestTactic = 3;
    private const int LibrarySearchAbove = 20;
    private const int LongestSuggestion = 60;

    private int librarySearches;

    public async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var opportunities = bench
            .Proofs.SelectMany(proof => Site.In(proof, bench.Text))
            .Select(site => new Opportunity(site.Node.Span, site.Node.Span.Length - ShortestTactic, () =>
                ProposeAsync(bench, site)
            ))
            .ToList();
        foreach (var opportunity in bench.Options.CompleteMenu ? opportunities : [])
        {
            await opportunity.ProposeAsync();
        }

        return opportunities;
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

        var winner = pool.Chosen
            ?? (
                searchLibrary && !pool.Candidates.Any(candidate => candidate.IsValidAndShorter)
                    ? await SearchLibraryAsync(bench, site)
                    : null
            );
        return winner is null
            ? null
            : Proposal.Single(
                "tactic_replacement",
                new(site.Node.Span, site.Spell(winner.Tactic)),
                RowTypes.TacticReplacement,
                site.Node.Kind,
                ""
            ) with
            {
                Goal = pool.Goal ?? await bench.GoalAsync(site.Runs[0]),
                Pool = pool,
                Needs = winner.Trial!.Uses,
                TermSize = winner.Trial.Assigned,
            };
    }

    private async Task<TriedEntry?> SearchLibraryAsync(Workbench bench, Site site)
    {
        if (await bench.HasFailedAsync(site.Node, site.Runs[0], new(site.Runs[0].Id, LibrarySearch, 0)))
        {
            return null;
        }

        librarySearches++;
        return
            await Menu.TryAsync(bench, site, LibrarySearch, bench.Options.ExactHeartbeats)
                is { Outcome: CandidateOutcome.ValidNotChosen, Trial.CitesLibrary: true } found
            && found.Tactic.EnumerateRunes().Count() <= LongestSuggestion
            ? found
            : null;
    }
}
