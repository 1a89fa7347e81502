using System.Collections.Concurrent;

namespace LeanPolish.Engine;

/// <summary>Searches every proof once, with a second worker if one is spare and the file is worth it.</summary>
/// <param name="sweeps">Each proof gets the first of these that finds anything in it.</param>
internal sealed class SweepPhase(params SweepKind[] sweeps) : Phase
{
    public override async Task RunAsync(FileSession session)
    {
        var bench = await session.BenchAsync();
        var searches = SearchesOf(session, bench);
        var byCommand = searches.GroupBy(search => search.Command).ToList();
        var left = byCommand.ConvertAll(command => session.BudgetOf(command.Key).Left);
        var isWorthSharing = left.Sum() - left.DefaultIfEmpty().Max() >= Tuning.Checks.LeastSharedBudget;

        var helper = isWorthSharing ? session.SecondBenchAsync() : Task.FromResult<Workbench?>(null);
        foreach (var commands in byCommand.Chunk(Tuning.Checks.CommandsInWave))
        {
            // The longest go first, which keeps the workers even.
            var longestFirst = commands.OrderByDescending(command => session.Cost.AtFirst(command.Key));
            var wave = new Wave(
                new(longestFirst),
                SuccessRates.Pool(session.Notes.Values.Select(notes => notes.Rates))
            );
            await wave.RunAsync(bench, helper);
        }

        await helper;
        await new SweepCommit(session, bench, searches.FindAll(search => search.Sequence.Length > 0)).RunAsync();
    }

    private List<ProofSearch> SearchesOf(FileSession session, Workbench bench)
    {
        var searches = new List<ProofSearch>();
        var highestPrice = session.Budgets.HighestPrice(bench);
        var places = bench.Proofs.GroupBy(proof => proof.Command).SelectMany(ofCommand => ofCommand.Index());
        foreach (var (place, proof) in places)
        {
            var command = bench.Cost.IndexOf(proof.Span.Start);
            var budget = session.BudgetOf(command);
            var tokens = bench.LengthOf(proof);
            if (!session.Notes.TryGetValue((command, place), out var notes))
            {
                var price = Price.First(budget.Worth, tokens, session.Options.Fixpoint);
                var density = ProofCost.DensityOf(bench.Cost.At(proof.Span.Start), tokens);
                notes = new(new([proof], bench.Text), price, density)
                {
                    FirstLength = tokens,
                    Protection = Matchers.ProtectionOf(session.DeclaredBy(command)),
                };
                session.Notes[(command, place)] = notes;
            }

            var isWasteful = 2 * tokens <= notes.FirstLength;
            budget.Share = isWasteful ? 1 : Tuning.Budget.ShareAtFirst;
            notes.HighestPrice = highestPrice;
            searches.Add(new(searches.Count, command, notes, budget, session.Banned, sweeps));
        }

        return searches;
    }

    /// <summary>The searches of some commands, which workers take in turn.</summary>
    private sealed record Wave(ConcurrentQueue<IEnumerable<ProofSearch>> Queue, SuccessRates RatesOfFile)
    {
        /// <summary>A second worker that is still loading the file is not waited for, and joins later.</summary>
        public async Task RunAsync(Workbench bench, Task<Workbench?> helper)
        {
            var own = WorkAsync(bench);
            await Task.WhenAny(own, helper);

            var second = helper.IsCompletedSuccessfully ? await helper : null;
            await Task.WhenAll(own, second is null ? Task.CompletedTask : WorkAsync(second));
        }

        private async Task WorkAsync(Workbench bench)
        {
            while (Queue.TryDequeue(out var ofCommand))
            {
                foreach (var search in ofCommand)
                {
                    await search.RunAsync(bench, RatesOfFile);
                }
            }
        }
    }
}
