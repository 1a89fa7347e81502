namespace LeanPolish.Engine;

/// <summary>The sweeps of one proof in one pass: the first that finds anything gives the pass its edits.</summary>
/// <param name="place">The proof's index among those of the file.</param>
/// <param name="command">The index of its command.</param>
/// <param name="notes">What earlier passes have kept of it.</param>
/// <param name="budget">That of its command.</param>
/// <param name="banned">Edits that have failed in the file.</param>
/// <param name="kinds">The sweeps that it may make, in order.</param>
internal sealed class ProofSearch(
    int place,
    int command,
    ProofNotes notes,
    SearchBudget budget,
    IReadOnlySet<(string, string)> banned,
    SweepKind[] kinds
)
{
    private readonly SearchBudget forLastSweep = budget.Part(Tuning.Budget.PartsForLastSweep);
    private readonly SearchBudget forNotation = budget.Part(Tuning.Budget.PartsForNotation);
    private readonly HashSet<SyntaxNode> sensitive = [];
    private Sweep? latest;
    private SuccessRates? ratesBefore;
    private double price;
    private bool skipsLayout;

    public int Command => command;

    public EditSequence Sequence => new(command, latest?.Rewrites ?? []);

    /// <summary>Where its command is in the text that has only its own edits, up to the next command.</summary>
    public ByteSpan Edited => latest!.Draft.Now(latest.Bench.Cost.SpanAt(Proof.Span.Start));

    private SyntaxNode Proof => latest!.Bench.Proofs[place];

    /// <summary>All that makes a sweep go otherwise than the one that failed.</summary>
    private (int, bool, bool) Caution => (sensitive.Count, notes.Protection >= MatcherProtection.Matches, skipsLayout);

    /// <param name="bench">The elaborated text.</param>
    /// <param name="ratesOfFile">What has worked in the file so far.</param>
    public async Task RunAsync(Workbench bench, SuccessRates ratesOfFile)
    {
        notes.Rates.OfFile = ratesOfFile;

        var proof = bench.Proofs[place];
        var check = bench.Cost.At(proof.Span.Start);
        foreach (var kind in kinds.Where(kind => IsWorthMaking(kind, proof, check)))
        {
            await SweepAtRisingPricesAsync(bench, kind);

            notes.IsSearched |= kind.IsThorough && Sequence.Length == 0;
            if (Sequence.Length > 0)
            {
                // The check of the file, which the next pass starts from.
                budget.Charge(check);
                return;
            }
        }
    }

    /// <summary>
    /// Sweeps again after errors, this time running the steps that had them in every test. Lean's earlier answers are
    /// kept, so only what differs costs anything.
    /// </summary>
    /// <param name="errors">Offsets within <see cref="Edited"/>.</param>
    /// <param name="isExposed">Whether the edits changed what an importer can see, as by taking away a matcher.</param>
    public async Task RetryAsync(List<int> errors, bool isExposed)
    {
        var before = Caution;
        RaiseCaution(errors, isExposed);
        if (Caution == before)
        {
            return;
        }

        var deletions = Deletions();
        budget.Rewind();
        forLastSweep.Rewind();
        forNotation.Rewind();
        notes.Rates = ratesBefore!.Copy();
        await SweepAsync(latest!.Bench, latest.Kind);

        // The check that failed, and the one that follows.
        budget.Charge(2 * latest.Bench.Cost.At(Proof.Span.Start));
        notes.Needed.Add(deletions.Except(Deletions()));
    }

    private void RaiseCaution(List<int> errors, bool isExposed)
    {
        var errsAgain = errors is not [] && sensitive.Count > 0;
        var isExposedAgain = isExposed && notes.Protection >= MatcherProtection.Matches;

        // All notation makes one row, which no cut can divide, so after a second fault it keeps to its tested edits.
        skipsLayout |= latest!.Kind.IsNotation && (errsAgain || isExposedAgain);
        sensitive.UnionWith(errors.SelectMany(StepsAt));
        if (isExposed && notes.Protection < MatcherProtection.Steps)
        {
            notes.Protection++;
        }
    }

    private List<string> Deletions() =>
        [.. from rewrite in latest!.Rewrites where rewrite.Edit.Replacement == "" select rewrite.Original];

    /// <summary>What little a budget could still find is left to the last sweep, which saves a check.</summary>
    private bool IsWorthMaking(SweepKind kind, SyntaxNode proof, long check) =>
        kind switch
        {
            // The auxiliary lemmas of a definition's proofs can be seen from outside, and most edits change them.
            { IsLast: true } when !proof.Parent!.IsTheorem => false,
            { IsNotation: true } => true,
            _ when notes.Protection == MatcherProtection.Steps => false,
            { IsLast: true } => true,
            { IsThorough: true } when notes.IsSearched => false,
            _ => budget.Spent == 0 || budget.Covers(Tuning.Budget.LeastChecksLeft * check),
        };

    private async Task SweepAtRisingPricesAsync(Workbench bench, SweepKind kind)
    {
        var highest = kind.IsLast ? notes.FirstPrice * Tuning.Price.RiseForLastSweep : notes.HighestPrice;
        do
        {
            price = kind.IsLast ? highest : Math.Min(notes.Price, highest);
            budget.Mark();
            ratesBefore = notes.Rates.Copy();
            await SweepAsync(bench, kind);
            notes.Price = latest!.Price.Next;
        } while (Sequence.Length == 0 && latest.Price.HasSkipped && price < highest && !budget.CutShort);
    }

    private async Task SweepAsync(Workbench bench, SweepKind kind)
    {
        var proof = bench.Proofs[place];
        var payer = PayerOf(kind);
        var own = bench with { Budget = payer, Memory = notes.Failures };
        var slack = bench.Cost.AllowanceAt(proof.Span.Start) - bench.Cost.At(proof.Span.Start);
        var cost = new ProofCost(bench.Text, notes.Density, slack) { WeighsTime = bench.WeighsTime };
        latest = new Sweep(own, kind, new(price, payer, notes.Rates), cost, sensitive)
        {
            Input = notes.Input,
            Banned = banned,
            Needed = notes.Needed,
            Protection = notes.Protection,
        };

        await (
            kind.IsNotation
                ? latest.RewordAsync(proof, [kind.Families, .. skipsLayout ? [] : kind.Layout])
                : latest.VisitAsync(proof)
        );
    }

    private SearchBudget PayerOf(SweepKind kind) =>
        kind switch
        {
            { IsNotation: true } => forNotation,
            { IsLast: true } => forLastSweep,
            _ => budget,
        };

    /// <summary>The innermost step at an offset, with the steps around it and in it.</summary>
    private IEnumerable<SyntaxNode> StepsAt(int offset)
    {
        var here = new ByteSpan(offset, offset + 1);
        var innermost = Proof.Walk().LastOrDefault(node => node.IsStep && latest!.Draft.Now(node).Contains(here))
            ?? Proof;
        var moved = latest!.Draft.IsReplaced(innermost.Span) ? latest.Moved.At(latest.Draft, offset) : [];
        var atFault = moved is [] ? [innermost] : moved;
        return atFault.SelectMany(step => step.Ancestors().Concat(step.Walk())).Where(node => node.IsStep);
    }
}
