namespace LeanPolish.Engine;

/// <summary>
/// Drops a fact's statement and last step, and keeps the steps that prepared it, for later automation to work from.
/// </summary>
internal sealed class DissolveFact() : SweepFamily("dissolve_fact")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (Fact.Of(node) is not { HasBinders: false } fact || draft.StepsOf(fact) is not [_, _, ..] steps)
        {
            return;
        }

        if (!draft.IsLast(node) && !draft.IsNamedAfter(node, fact.Local.Name))
        {
            await StrongerCloser.OfferAsync(draft.Hoist(steps[..^1], draft.Now(node)), node, context);
        }
    }
}
