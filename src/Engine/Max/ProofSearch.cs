using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>The sweeps of one proof in one pass: the cheapest that finds anything gives the pass its edits.</summary>
/// <param name="place">The proof's index among those of the file.</param>
/// <param name="command">The index of its command.</param>
/// <param name="notes">What earlier passes have kept of it.</param>
/// <param name="budget">That of its command.</param>
/// <param name="banned">Edits that have failed in the file.</param>
internal sealed class ProofSearch(
    int place,
    int command,
    ProofNotes notes,
    SearchBudget budget,
    IReadOnlySet<(string, string)> banned
)
{
    private readonly HashSet<SyntaxNode> sensitive = [];
    private Sweep? last;
    private Price price = notes.Price;

    public int Command => command;

    public Chain Chain => new(command, last?.Rewrites ?? []);

    /// <summary>Where its command is in the text that has only its own edits, up to the next command.</summary>
    public ByteSpan Edited => last!.Draft.Now(last.Bench.Cost.SpanAt(Proof.Span.Start));

    private SyntaxNode Proof => last!.Bench.Proofs[place];

    /// <summary>Whether it may end in a sweep that takes away the structure which other edits work from.</summary>
    public bool MayRearrange { get; init; }

    /// <param name="bench">The elaborated text.</param>
    /// <param name="oddsOfFile">What has worked in the file so far.</param>
    public async Task RunAsync(Workbench bench, Odds oddsOfFile)
    {
        notes.Odds.OfFile = oddsOfFile;
        Effort[] efforts = notes.IsSearched ? [Effort.Quick, Effort.Last] : Enum.GetValues<Effort>();
        foreach (var effort in efforts.Where(effort => MayRearrange || effort != Effort.Last))
        {
            await SweepAtRisingPricesAsync(bench, effort);

            notes.IsSearched |= effort == Effort.Thorough && Chain.Length == 0;
            if (Chain.Length > 0)
            {
                // The check of the file, which the next pass starts from.
                budget.Charge(bench.Cost.At(Proof.Span.Start));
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
    public async Task RetryAsync(IEnumerable<int> errors, bool isExposed)
    {
        var known = (sensitive.Count, notes.KeepsMatches);
        sensitive.UnionWith(errors.SelectMany(StepsAt));
        notes.KeepsMatches |= isExposed;
        if ((sensitive.Count, notes.KeepsMatches) != known)
        {
            var deletions = Deletions();
            await SweepAsync(last!.Bench, last.Effort);
            notes.Needed.UnionWith(deletions.Except(Deletions()));
        }
    }

    private List<(string, string)> Deletions() =>
        [.. last!.Rewrites.Where(rewrite => rewrite.Edit.Replacement == "").SelectMany(rewrite => rewrite.Steps)];

    private async Task SweepAtRisingPricesAsync(Workbench bench, Effort effort)
    {
        do
        {
            price = notes.Price;
            await SweepAsync(bench, effort);
            notes.Price = last!.Spending.PutOffAny ? price.Raised() : price;
        } while (Chain.Length == 0 && last.Spending.PutOffAny && !budget.CutShort);
    }

    private async Task SweepAsync(Workbench bench, Effort effort)
    {
        var proof = bench.Proofs[place];
        var slack = bench.Cost.AllowanceAt(proof.Span.Start) - bench.Cost.At(proof.Span.Start);
        var spending = new Spending(price, slack, budget) { Odds = notes.Odds };
        last = new Sweep(bench, effort, notes.Input, banned.Union(notes.Needed).ToHashSet())
        {
            Spending = spending,
            Sensitive = sensitive,
            KeepsMatches = notes.KeepsMatches,
        };

        var shared = bench.Memory;
        (bench.Budget, bench.Memory) = (budget, notes.Failures);
        await last.VisitAsync(proof);
        if (last.Rewrites.Count > 0 && effort != Effort.Last && budget.Unspent <= 2 * bench.Cost.At(proof.Span.Start))
        {
            // Hardly any search will follow, so a pass of their own would only cost these edits another check.
            await last.RevisitAsync(proof, Families.WithoutTrials);
        }

        (bench.Budget, bench.Memory) = (SearchBudget.Unlimited, shared);
    }

    /// <summary>The innermost step at an offset, with the steps around it and in it.</summary>
    private IEnumerable<SyntaxNode> StepsAt(int offset)
    {
        var here = new ByteSpan(offset, offset + 1);
        var innermost = Proof.Walk().LastOrDefault(node => node.IsStep && last!.Draft.Now(node).Contains(here))
            ?? Proof;
        return innermost.Ancestors().Concat(innermost.Walk()).Where(node => node.IsStep);
    }
}
