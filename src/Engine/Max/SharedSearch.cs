using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Searches every proof of a file once, with a second worker if one is spare and the file is worth it.</summary>
internal static class SharedSearch
{
    // A second worker first has to import and to elaborate the file, which a smaller search does not repay.
    private const long LeastSharedBudget = 100_000;

    /// <returns>The searches that found anything, in the order of the text.</returns>
    public static async Task<List<ProofSearch>> RunAsync(FileSession session, Workbench bench)
    {
        var searches = SearchesOf(session, bench);
        var byCommand = searches.GroupBy(search => search.Command).ToList();
        var left = byCommand.ConvertAll(command => session.BudgetOf(command.Key).Left);
        var isWorthSharing = left.Sum() - left.DefaultIfEmpty().Max() >= LeastSharedBudget;

        // The longest go first, which keeps the workers even.
        var longestFirst = byCommand.OrderByDescending(command => session.Cost.AtFirst(command.Key));
        var queue = new ConcurrentQueue<IEnumerable<ProofSearch>>(isWorthSharing ? longestFirst : byCommand);
        await Task.WhenAll(WorkAsync(bench, queue), isWorthSharing ? HelpAsync(session, queue) : Task.CompletedTask);
        return searches.FindAll(search => search.Chain.Length > 0);
    }

    private static List<ProofSearch> SearchesOf(FileSession session, Workbench bench)
    {
        var searches = new List<ProofSearch>();
        var places = bench.Proofs.GroupBy(proof => proof.Command).SelectMany(ofCommand => ofCommand.Index());
        foreach (var (place, proof) in places)
        {
            var command = bench.Cost.IndexOf(proof.Span.Start);
            var budget = session.BudgetOf(command);
            if (!session.Notes.TryGetValue((command, place), out var notes))
            {
                var tokens = Tokens.Count(bench.Text.Slice(proof.Span));
                var price = Price.First(budget.Worth, bench.Cost.At(proof.Span.Start), tokens);
                notes = new(new([proof], bench.Text), session.Options.Fixpoint ? price : price.ForOnlyPass());
                session.Notes[(command, place)] = notes;
            }

            searches.Add(
                new(searches.Count, command, notes, budget, session.Banned) { MayRearrange = session.MayRearrange }
            );
        }

        return searches;
    }

    private static async Task HelpAsync(FileSession session, ConcurrentQueue<IEnumerable<ProofSearch>> queue)
    {
        var bench = await session.PartnerBenchAsync();
        if (bench is not null)
        {
            await WorkAsync(bench, queue);
        }
    }

    private static async Task WorkAsync(Workbench bench, ConcurrentQueue<IEnumerable<ProofSearch>> queue)
    {
        while (queue.TryDequeue(out var ofCommand))
        {
            foreach (var search in ofCommand)
            {
                await search.RunAsync(bench);
            }
        }
    }
}
