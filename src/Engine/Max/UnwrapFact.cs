namespace LeanPolish.Engine;

/// <summary>Turns <c>have h : goal := by steps; exact h</c> into the steps themselves.</summary>
internal sealed class UnwrapFact : IRewriteFamily
{
    public string Name => "unwrap_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (Fact.Of(node) is not { HasBinders: false } fact || draft.Live(node.Parent!) is not [.., var last, var closer] || last != node)
        {
            return;
        }

        var whole = draft.Now(node) with { End = draft.Now(closer).End };
        if (!fact.Value.IsBy || draft.IsReplaced(fact.Value.Span))
        {
            await sweep.OfferAsync(new(whole, $"exact {Identifiers.Flatten(draft.TextOf(fact.Value))}"), closes: fact.Run);
        }
        else if (fact.Value.Body is { } body && draft.Live(body) is [_, ..] steps)
        {
            await sweep.OfferAsync(draft.Hoist(steps, whole), closes: fact.Run);
        }
    }
}
