namespace LeanPolish.Engine;

/// <summary>Turns <c>exact f a (by steps)</c> over several lines into <c>apply f a</c> and the steps.</summary>
internal sealed class UnwrapArgument() : SweepFamily("needless_wrapper", SkipFlag.Cleanup)
{
    public override double TestsForEdit => 1.5;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (
            node
            is not { Name: "exact", IsStep: true, Children: [{ Name: "app", Children: [.., var kept, var last] } call] }
        )
        {
            return;
        }

        var proof = last.Unparenthesized;
        var steps = proof is { IsBy: true, Body: { } body } && !draft.IsReplaced(proof.Span) ? draft.Live(body) : [];
        if (steps is [] || !draft.TextOf(proof).Contains('\n') || !draft.IsAligned(node))
        {
            return;
        }

        var whole = draft.Now(node);
        var apply = $"apply {draft.Text.Slice(draft.Across(call, kept))}{draft.LineBreakAt(whole.Start)}";
        await context.CountedAs("argument").OfferAsync(new Edit(whole, apply + draft.Hoist(steps, whole).Replacement));
    }
}
