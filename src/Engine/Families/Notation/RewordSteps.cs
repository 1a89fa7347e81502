namespace LeanPolish.Engine;

/// <summary>
/// Writes a proof's terms in fewer tokens. A test runs one step alone, without the proofs nested in it: if it hands
/// them the same goals and leaves the same goals, nothing else can tell.
/// </summary>
/// <param name="onlyPlain">Whether it keeps to what hides nothing from a reader.</param>
internal sealed class RewordSteps(bool onlyPlain = false) : SweepFamily(RewriteLog.Notation)
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var isStep = node is { IsStep: true, Runs: [{ Summary.GoalsBefore: > 0 }] } && context.MayTrust(node);
        var isProof = node is { Name: "declValSimple" or "declValEqns", Parent.IsTheorem: true };
        if (!isStep && !isProof)
        {
            return;
        }

        var sorts = await context.Bench.SortsAsync(node);
        var search = new RewordingSearch(
            context.Draft,
            context.Price,
            (parts, heartbeats) => isStep ? SketchAsync(node, parts, heartbeats, context) : CheckAsync(parts, context),
            context.OfferSketchedAsync
        );
        Rewording[] all =
        [
            .. CalcEnds.Repeated(node, context.Bench.Text),
            .. Holes.In(node, sorts),
            .. OtherTactics.For(node, context.Bench.Text),
            .. Assumed(node, context.Bench),
            .. Rewording.OfTermsIn(node, context.Bench.Text, sorts),
        ];
        await search.RunAsync(all.Where(one => one.IsPlain || !onlyPlain));
    }

    private static Rewording[] Assumed(SyntaxNode step, Workbench bench)
    {
        var citesName = step is { Name: "exact", Children: [{ Kind: "ident" }] };
        var isAllowed = !bench.Options.SkipPhase1 && Closers.Allows(bench, "assumption");
        var isLocal = citesName && !bench.Text.Slice(step.Span).Contains('.');
        return isLocal && isAllowed ? [new("assumption", new Edit(step.Span, "assumption"))] : [];
    }

    /// <summary>A term outside all steps has no proof state to start from, so its theorem is checked.</summary>
    private static Task<TryOutcome> CheckAsync(Edit[] parts, SweepContext context) =>
        parts is [] ? Task.FromResult(LocalCheck.Outcome(holds: true)) : context.CheckOf(parts).RunAsync(long.MaxValue);

    /// <summary>A <c>by</c> without its parenthesis would take in steps after a semicolon, so one is added.</summary>
    private static Task<TryOutcome> SketchAsync(SyntaxNode step, Edit[] parts, long heartbeats, SweepContext context)
    {
        var text = context.Draft.Text;
        var span = context.Draft.Now(step);
        var after = text.Bytes[span.End..].TrimStart((byte)' ').StartsWith((byte)';') ? "; skip" : "";
        var tactic = new string(' ', text.ColumnOf(span.Start)) + text.Slice(span, parts) + after;
        return context.Bench.SketchAsync(step, tactic, heartbeats);
    }
}
