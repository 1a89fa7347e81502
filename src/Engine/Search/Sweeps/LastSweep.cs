namespace LeanPolish.Engine;

/// <summary>
/// The last sweep of a proof: the cheap edits that its search left undone, and then shorter notation. No pass follows
/// that could make up for a cut, so after a fault it falls back on its safer parts.
/// </summary>
/// <param name="search">The budget of the sweeps before it.</param>
internal sealed class LastSweep(SearchBudget search)
{
    private readonly SearchBudget forNotation = search.Part(6);

    /// <summary>Pays for its edits, notation aside.</summary>
    public SearchBudget Budget { get; } = search.Part(3);

    public Scope Extent { get; private set; }

    public void NarrowTo(Scope narrower) => Extent = narrower > Extent ? narrower : Extent;

    public void Rewind()
    {
        Budget.Rewind();
        forNotation.Rewind();
    }

    public async Task RunAsync(Sweep sweep, SyntaxNode proof, Price price)
    {
        if (Extent == Scope.All)
        {
            await sweep.VisitAsync(proof);
        }

        sweep.Bench.Budget = forNotation;
        var rewording = new RewordSteps(new(price, slack: 0, forNotation) { Odds = sweep.Spending.Odds });
        IRewriteFamily[][] stages =
        [
            [rewording],
            .. Extent == Scope.Rewording ? [] : Families.Layout,
        ];
        await sweep.RevisitAsync(proof, Families.Notation, stages);
    }

    internal enum Scope
    {
        All,

        /// <summary>Nothing that changes what a tactic has to do.</summary>
        Notation,

        /// <summary>Only the notation that a trial has shown to be harmless.</summary>
        Rewording,
    }
}
