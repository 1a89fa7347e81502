using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>
/// Writes a step's terms in fewer tokens. A test runs the step alone, without the proofs nested in it: if it hands them
/// the same goals and leaves the same goals, nothing else can tell.
/// </summary>
/// <param name="spending">What it may spend.</param>
internal sealed class RewordSteps(Spending spending) : IRewriteFamily
{
    public string Name => Families.Notation;

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || node.Runs is not [{ Summary.GoalsBefore: > 0 }] || !sweep.MayTrust(node))
        {
            return;
        }

        var text = sweep.Bench.Text;
        var search = new RewordingSearch(
            sweep.Draft,
            spending,
            (parts, heartbeats) => SketchAsync(node, parts, heartbeats, sweep),
            parts => sweep.OfferPartsAsync(parts, known: true)
        );
        await search.RunAsync([
            .. Holes.In(node, text),
            .. Assumed(node, sweep.Bench),
            .. Rewording.OfTermsIn(node, text),
        ]);
    }

    private static Rewording[] Assumed(SyntaxNode step, Workbench bench)
    {
        var citesName = step is { Name: "exact", Children: [{ Kind: "ident" }] };
        var isAllowed = !bench.Options.SkipPhase1 && Closers.Allows(bench, "assumption");
        var isLocal = citesName && !bench.Text.Slice(step.Span).Contains('.');
        return isLocal && isAllowed ? [new("assumption", new Edit(step.Span, "assumption"))] : [];
    }

    /// <summary>A <c>by</c> that loses its parenthesis would take in the steps after a semicolon, so one is added.</summary>
    private static Task<TryOutcome> SketchAsync(SyntaxNode step, Edit[] parts, long heartbeats, Sweep sweep)
    {
        var text = sweep.Draft.Text;
        var span = sweep.Draft.Now(step);
        var after = text.Bytes[span.End..].TrimStart((byte)' ').StartsWith((byte)';') ? "; skip" : "";
        var tactic = new string(' ', text.ColumnOf(span.Start)) + text.Slice(span, parts) + after;
        return sweep.Bench.SketchAsync(step, tactic, heartbeats);
    }
}
