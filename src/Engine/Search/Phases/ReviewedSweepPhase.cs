namespace LeanPolish.Engine;

/// <summary>One sweep of every proof, in which each edit must pass an <see cref="EditReview"/>.</summary>
internal sealed class ReviewedSweepPhase(SweepKind kind) : Phase
{
    public override async Task RunAsync(FileSession session)
    {
        var bench = await session.BenchAsync();
        var sequences = new List<EditSequence>();
        foreach (var proof in bench.Proofs)
        {
            var command = bench.Cost.IndexOf(proof.Span.Start);
            if (session.Review.Refused.Contains(command))
            {
                continue;
            }

            var price = new Price(double.PositiveInfinity, session.BudgetOf(command), new());
            var density = ProofCost.DensityOf(bench.Cost.At(proof.Span.Start), bench.LengthOf(proof));
            var anyCost = new ProofCost(bench.Text, density, slack: int.MaxValue);
            var sweep = new Sweep(bench with { Budget = price.Budget }, kind, price, anyCost, Sensitive: [])
            {
                Input = new([proof], bench.Text),
                Approves = new EditReview(bench, proof).ApprovesAsync,
            };
            await sweep.VisitAsync(proof);
            sequences.Add(new(command, sweep.Rewrites));
        }

        await new ReviewedCommit(session, bench).RunAsync(sequences.FindAll(sequence => sequence.Length > 0));
    }
}
