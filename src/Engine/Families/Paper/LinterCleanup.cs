namespace LeanPolish.Engine;

/// <summary>Removes tactics that Lean's linters report as doing nothing or as never executed.</summary>
/// <param name="baseline">
/// The paper's baseline: <c>linter.unusedTactic</c> alone, but anywhere and not only in <c>&lt;;&gt;</c> chains.
/// </param>
internal sealed class LinterCleanup(bool baseline) : PaperFamily(SkipFlag.Cleanup)
{
    private const string DoesNothing = "unusedTactic";
    private const string NeverExecuted = "unreachableTactic";

    public override async Task<IEnumerable<Opportunity>> FindAsync(Workbench bench, Findings findings)
    {
        var nodes = bench.Proofs.SelectMany(proof => proof.Walk());
        var tactics = nodes.Where(node => node.IsTactic && (baseline || IsArm(node))).ToList();
        if (tactics is [])
        {
            return [];
        }

        string[] linters = baseline ? [DoesNothing] : [DoesNothing, NeverExecuted];
        var lint = await bench.Document.LintAsync(linters, bench.Cancel);

        var draft = new Draft(bench.Text);
        var flagged =
            from node in Useless(tactics, lint)
            let span = Removal.Of(node, draft)
            where span is not null
            orderby span.Value.Start, span.Value.Length descending
            select new Flagged(span.Value, node, IsUnreachedArm(node));
        return Joined(flagged).Select(flag => Offer(bench, flag));
    }

    private IEnumerable<SyntaxNode> Useless(List<SyntaxNode> tactics, LintResult lint)
    {
        var warnings = lint
            .Warnings.Select(warning => (warning.Linter, new ByteSpan(warning.Start, warning.Stop)))
            .ToHashSet();

        // The linters come with Mathlib and Batteries. Without them, the same facts are read from the proof states.
        bool Flags(string linter, SyntaxNode node, bool statesShowIt) =>
            lint.Available.Contains(linter) ? warnings.Contains((linter, node.Span)) : statesShowIt && !baseline;

        return tactics.Where(node =>
            Flags(NeverExecuted, node, node.Runs is []) || Flags(DoesNothing, node, ChangedNothing(node))
        );
    }

    private static bool ChangedNothing(SyntaxNode node) =>
        node.Runs.Count > 0 && !node.IsChain && node.Runs.All(run => run.Summary.Unchanged);

    private static bool IsArm(SyntaxNode node)
    {
        if (node.Parent is { IsChain: true })
        {
            return true;
        }

        var wrapper = Removal.WrapperOf(node);
        return wrapper is not null && IsArm(wrapper);
    }

    /// <summary>Whether this is the right side of a chain that ran, and was left no goal.</summary>
    private static bool IsUnreachedArm(SyntaxNode node) =>
        node.Runs is [] && node.Parent is { IsChain: true, Runs.Count: > 0 } && node.Parent.Children[1] == node;

    /// <summary>Neighbouring arms go in one edit. Of two that overlap, the first stays.</summary>
    private static List<Flagged> Joined(IEnumerable<Flagged> flagged)
    {
        var joined = new List<Flagged>();
        foreach (var next in flagged)
        {
            var last = joined.LastOrDefault();
            if (last is null || next.Span.Start > last.Span.End)
            {
                joined.Add(next);
            }
            else if (next.Span.Start == last.Span.End && next.Span.Length > 0)
            {
                var both = new ByteSpan(last.Span.Start, next.Span.End);
                joined[^1] = new Flagged(both, next.Node, last.NeverRan && next.NeverRan);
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
        ) with
        {
            StaleComments = flag.Node.IsStep ? StepComments.LinesAbove(flag.Node.Span, bench.Text) : null,
        };
        var around = flag.Node.Ancestors().FirstOrDefault(node => node.Span.Contains(flag.Span)) ?? flag.Node;
        return flag.NeverRan
            ? new(flag.Span, proposal.BytesSaved, () => Task.FromResult<Proposal?>(proposal))
            : Opportunity.Checked(bench, around, proposal);
    }

    private sealed record Flagged(ByteSpan Span, SyntaxNode Node, bool NeverRan);
}
