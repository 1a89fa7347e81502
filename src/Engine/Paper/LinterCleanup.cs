using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Removes tactics that Lean's linters report as doing nothing or as never executed.</summary>
/// <param name="baseline">The paper's baseline: <c>linter.unusedTactic</c> alone, but anywhere and not only in <c>&lt;;&gt;</c> chains.</param>
internal sealed class LinterCleanup(bool baseline) : IEditFamily
{
    private const string DoesNothing = "unusedTactic";
    private const string NeverExecuted = "unreachableTactic";

    public async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench)
    {
        var tactics = bench
            .Proofs.SelectMany(proof => proof.Walk())
            .Where(node => node.IsTactic && (baseline || IsArm(node)))
            .ToList();
        if (tactics is [])
        {
            return [];
        }

        var lint = await bench.Document.LintAsync(
            baseline ? [DoesNothing] : [DoesNothing, NeverExecuted],
            bench.Cancel
        );
        var warnings = lint
            .Warnings.Select(warning => (warning.Linter, new ByteSpan(warning.Start, warning.Stop)))
            .ToHashSet();

        // The linters come with Mathlib and Batteries. Without them, the same facts are read from the proof states.
        bool Flags(string linter, SyntaxNode node, bool seen) =>
            lint.Available.Contains(linter) ? warnings.Contains((linter, node.Span)) : seen && !baseline;
        var draft = new Draft(bench.Text);
        var flagged =
            from node in tactics
            where
                Flags(NeverExecuted, node, node.Runs is [])
                || Flags(
                    DoesNothing,
                    node,
                    node.Runs.Count > 0 && !node.IsChain && node.Runs.All(run => run.Summary.Unchanged)
                )
            let span = Removal.Of(node, draft)
            where span is not null
            orderby span.Value.Start, span.Value.Length descending
            select new Flagged(
                span.Value,
                node,
                node.Runs is []
                    && node.Parent is { IsChain: true } chain
                    && chain.Children[1] == node
                    && chain.Runs.Count > 0
            );
        return Joined(flagged).Select(flag => Offer(bench, flag));
    }

    private static bool IsArm(SyntaxNode node) =>
        node.Parent is { IsChain: true } || (Removal.WrapperOf(node) is { } wrapper && IsArm(wrapper));

    /// <summary>Neighbouring arms go in one edit.</summary>
    private static List<Flagged> Joined(IEnumerable<Flagged> flagged)
    {
        var joined = new List<Flagged>();
        foreach (var next in flagged)
        {
            if (joined is [.., var last] && next.Span.Start <= last.Span.End)
            {
                joined[^1] =
                    last.Span.Contains(next.Span) ? last
                    : next.Span.Start == last.Span.End
                        ? new(last.Span with { End = next.Span.End }, next.Node, last.NeverRan && next.NeverRan)
                    : last;
            }
            else
            {
                joined.Add(next);
            }
        }

        return joined;
    }

    private Opportunity Offer(Workbench bench, Flagged flag)
    {
        var proposal = Proposal.Single(
            baseline ? "linter_baseline" : "cleanup",
            new(flag.Span, ""),
            RowTypes.WarningCleanup,
            flag.NeverRan ? "cleanup_never_executed" : "cleanup_dead_tactic",
            "cleanup"
        );
        var around = flag.Node.Ancestors().FirstOrDefault(node => node.Span.Contains(flag.Span)) ?? flag.Node;
        return flag.NeverRan
            ? new(flag.Span, proposal.BytesSaved, () => Task.FromResult<Proposal?>(proposal))
            : Opportunity.Checked(bench, around, proposal);
    }

    private sealed record Flagged(ByteSpan Span, SyntaxNode Node, bool NeverRan);
}
