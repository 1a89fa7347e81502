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
    private const int LeastChecksLeft = 2;

    private readonly LastSweep lastSweep = new(budget);
    private readonly HashSet<SyntaxNode> sensitive = [];
    private Sweep? last;
    private Odds? oddsBefore;
    private Price price = notes.Price;

    public int Command => command;

    public Chain Chain => new(command, last?.Rewrites ?? []);

    /// <summary>Where its command is in the text that has only its own edits, up to the next command.</summary>
    public ByteSpan Edited => last!.Draft.Now(last.Bench.Cost.SpanAt(Proof.Span.Start));

    private SyntaxNode Proof => last!.Bench.Proofs[place];

    /// <summary>All that makes a sweep go otherwise than the one that failed.</summary>
    private (int, bool, bool, LastSweep.Scope) Caution =>
        (sensitive.Count, notes.Care >= MatcherCare.Matches, notes.Care >= MatcherCare.Numbers, lastSweep.Extent);

    /// <summary>The sweeps that it may make, in order.</summary>
    public IReadOnlyList<Effort> Efforts { get; init; } = [];

    /// <param name="bench">The elaborated text.</param>
    /// <param name="oddsOfFile">What has worked in the file so far.</param>
    public async Task RunAsync(Workbench bench, Odds oddsOfFile)
    {
        notes.Odds.OfFile = oddsOfFile;
        if (notes.Care == MatcherCare.Steps)
        {
            lastSweep.NarrowTo(LastSweep.Scope.Notation);
        }

        var proof = bench.Proofs[place];
        var check = bench.Cost.At(proof.Span.Start);
        foreach (var effort in Efforts.Where(effort => IsWorthMaking(effort, proof, check)))
        {
            await SweepAtRisingPricesAsync(bench, effort);

            notes.IsSearched |= effort == Effort.Thorough && Chain.Length == 0;
            if (Chain.Length > 0)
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
    /// <param name="isSlow">Whether they made it too slow to check.</param>
    public async Task RetryAsync(List<int> errors, bool isExposed, bool isSlow)
    {
        var known = Caution;
        var failsAgain = (errors is not [] && sensitive.Count > 0) || (isExposed && notes.Care >= MatcherCare.Numbers);
        if (last!.Effort == Effort.Last && (failsAgain || isSlow))
        {
            lastSweep.NarrowTo(failsAgain ? LastSweep.Scope.Rewording : LastSweep.Scope.Notation);
        }

        sensitive.UnionWith(errors.SelectMany(StepsAt));
        if (isExposed && notes.Care < MatcherCare.Steps)
        {
            notes.Care++;
        }

        if (Caution != known)
        {
            var deletions = Deletions();
            budget.Rewind();
            lastSweep.Rewind();
            notes.Odds = oddsBefore!.Copy();
            await SweepAsync(last.Bench, last.Effort);

            // The check that failed, and the one that follows.
            budget.Charge(2 * last.Bench.Cost.At(Proof.Span.Start));
            notes.Needed.UnionWith(deletions.Except(Deletions()));
        }
    }

    private List<(string, string)> Deletions() =>
        [.. last!.Rewrites.Where(rewrite => rewrite.Edit.Replacement == "").SelectMany(rewrite => rewrite.Steps)];

    /// <summary>What little a budget could still find is left to the last sweep, which saves a check.</summary>
    private bool IsWorthMaking(Effort effort, SyntaxNode proof, long check) =>
        effort switch
        {
            // The auxiliary lemmas of a definition's proofs can be seen from outside, and most edits change them.
            Effort.Last => proof.Parent!.IsTheorem,
            _ when notes.Care == MatcherCare.Steps => false,
            Effort.Thorough when notes.IsSearched => false,
            _ => budget.Spent == 0 || budget.Covers(LeastChecksLeft * check),
        };

    private async Task SweepAtRisingPricesAsync(Workbench bench, Effort effort)
    {
        do
        {
            price = effort == Effort.Last ? notes.FirstPrice.ForLastSweep() : notes.Price;
            budget.Mark();
            oddsBefore = notes.Odds.Copy();
            await SweepAsync(bench, effort);
            notes.Price = last!.Spending.PutOffAny ? price.Raised() : price;
        } while (Chain.Length == 0 && last.Spending.PutOffAny && !budget.CutShort && effort != Effort.Last);
    }

    private async Task SweepAsync(Workbench bench, Effort effort)
    {
        var proof = bench.Proofs[place];
        var slack = bench.Cost.AllowanceAt(proof.Span.Start) - bench.Cost.At(proof.Span.Start);
        var shared = bench.Memory;
        bench.Memory = notes.Failures;
        bench.Budget = effort == Effort.Last ? lastSweep.Budget : budget;
        last = new Sweep(bench, effort, notes.Input, banned.Union(notes.Needed).ToHashSet())
        {
            Spending = new(price, slack, bench.Budget) { Odds = notes.Odds },
            Sensitive = sensitive,
            Care = notes.Care,
        };

        await (effort == Effort.Last ? lastSweep.RunAsync(last, proof, price) : last.VisitAsync(proof));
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
