namespace LeanPolish.Engine;

/// <summary>
/// Drops a fact's statement and last step, and keeps the steps that prepared it, for later automation to work from.
/// </summary>
internal sealed class DissolveFact() : SweepFamily("dissolve_fact")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false, Tactics: not null } || draft.IsReplaced(fact.Value.Span))
        {
            return;
        }

        var steps = draft.Live(fact.Tactics);
        if (steps.Count < 2 || draft.IsLast(node) || draft.IsNamedAfter(node, fact.Local.Name))
        {
            return;
        }

        var preparation = draft.Hoist(steps[..^1], draft.Now(node));
        await StrongerCloser.OfferAsync(preparation, node, context);
    }
}
