namespace LeanPolish.Engine;

/// <summary>
/// Drops what Lean infers or does not need in a step: a fact's name, type ascriptions, parentheses.
/// </summary>
internal sealed class DropAscription() : SweepFamily("drop_ascription")
{
    public override bool HasFreeEdits => true;

    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var text = context.Bench.Text;
        await context.CountedAs("ascriptions").DeleteAsync(Parentheses.Ascriptions(node, text));
        await context.CountedAs("parentheses").DeleteAsync(Parentheses.Needless(node, text));
        if (Fact.Of(node) is { } fact)
        {
            await DropNameAsync(fact, context.CountedAs("name"));
        }
    }

    /// <summary>A fact without a name is called <c>this</c>, so neither may be mentioned later.</summary>
    private static async Task DropNameAsync(Fact fact, SweepContext context)
    {
        if (fact is not { Label: { } label, HasBinders: false })
        {
            return;
        }

        var draft = context.Draft;
        if (!draft.IsNamedAfter(fact.Step, fact.Local.Name) && !draft.IsNamedAfter(fact.Step, "this"))
        {
            var name = new ByteSpan(label.Span.Start - 1, label.Span.End);
            if (draft.IsUntouched(name))
            {
                await context.OfferAsync(new Edit(draft.Now(name), ""), known: context.MayTrustName(fact.Step));
            }
        }
    }
}
