namespace LeanPolish.Engine;

/// <summary>
/// Writes the last steps of a block as the one term that they build. A fact or a <c>calc</c> step with such a proof can
/// then be inlined or merged.
/// </summary>
/// <param name="outermost">Whether a proof's outermost <c>by</c>, which the search needs, may go too.</param>
internal sealed class IntoTerm(bool outermost = false) : SweepFamily("into_term")
{
    public override double TestsForEdit => 1.5;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var isProof = ByExact.MayGo(node, outermost);
        if ((isProof ? node.Body : node.Parent) is not { IsBlock: true } block)
        {
            return;
        }

        var steps = draft.Live(block).FindAll(step => step.Span.Start >= node.Span.Start);
        var term = steps.Count > 1 ? new StepTerms(draft).Of(steps) : null;
        if (term is null)
        {
            return;
        }

        var whole = draft.Across(node, steps[^1]);
        if (Comments.AreKept(draft.Text.Slice(whole), term))
        {
            await context.OfferAsync(new Edit(whole, isProof ? term : $"exact {term}"));
        }
    }
}
