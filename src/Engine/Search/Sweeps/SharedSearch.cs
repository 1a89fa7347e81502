using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Searches every proof of a file once, with a second worker if one is spare and the file is worth it.</summary>
internal static class SharedSearch
{
    // A second worker first has to import and to elaborate the file, which a smaller search does not repay.
    private const long LeastSharedBudget = 100_000;

    // What works is learnt between waves, and not as it comes, so that two workers find what one does.
    private const int CommandsInWave = 6;

    /// <returns>The searches that found anything, in the order of the text.</returns>
    public static async Task<List<ProofSearch>> RunAsync(FileSession session, Workbench bench)
    {
        var searches = SearchesOf(session, bench);
        var byCommand = searches.GroupBy(search => search.Command).ToList();
        var left = byCommand.ConvertAll(command => session.BudgetOf(command.Key).Left);
        var isWorthSharing = left.Sum() - left.DefaultIfEmpty().Max() >= LeastSharedBudget;

        var helper = isWorthSharing ? session.PartnerBenchAsync() : Task.FromResult<Workbench?>(null);
        foreach (var commands in byCommand.Chunk(CommandsInWave))
        {
            // The longest go first, which keeps the workers even.
            var longestFirst = commands.OrderByDescending(command => session.Cost.AtFirst(command.Key));
            var wave = new Wave(new(longestFirst), Odds.Pool(session.Notes.Values.Select(notes => notes.Odds)));
            await wave.RunAsync(bench, helper);
        }

        await helper;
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
                notes = new(new([proof], bench.Text), session.Options.Fixpoint ? price : price.ForOnlyPass())
                {
                    Care = Matchers.CareOf(session.DeclaredBy(command)),
                };
                session.Notes[(command, place)] = notes;
            }

            searches.Add(new(searches.Count, command, notes, budget, session.Banned) { Efforts = session.Efforts });
        }

        return searches;
    }

    /// <summary>The searches of some commands, which workers take in turn.</summary>
    private sealed record Wave(ConcurrentQueue<IEnumerable<ProofSearch>> Queue, Odds OddsOfFile)
    {
        /// <summary>A partner that is still loading the file joins when it is ready, and is not waited for.</summary>
        public async Task RunAsync(Workbench bench, Task<Workbench?> helper)
        {
            var own = WorkAsync(bench);
            await Task.WhenAny(own, helper);

            var partner = helper.IsCompletedSuccessfully ? await helper : null;
            await Task.WhenAll(own, partner is null ? Task.CompletedTask : WorkAsync(partner));
        }

        private async Task WorkAsync(Workbench bench)
        {
            while (Queue.TryDequeue(out var ofCommand))
            {
                foreach (var search in ofCommand)
                {
                    await search.RunAsync(bench, OddsOfFile);
                }
            }
        }
    }
}
