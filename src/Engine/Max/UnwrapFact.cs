namespace LeanPolish.Engine;

/// <summary>Turns <c>have h : goal := by steps; exact h</c> into the steps themselves, after <c>apply f</c> if it ends in <c>exact f h</c>.</summary>
internal sealed class UnwrapFact : IRewriteFamily
{
    public string Name => "unwrap_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Fact.Of(node) is not { HasBinders: false } fact
            || draft.Live(node.Parent!) is not [.., var last, var closer]
            || last != node
        )
        {
            return;
        }

        var whole = draft.Now(node) with { End = draft.Now(closer).End };
        if (!fact.Value.IsBy || draft.IsReplaced(fact.Value.Span))
        {
            await sweep.OfferAsync(
                new(whole, $"exact {Identifiers.Flatten(draft.TextOf(fact.Value))}"),
                closes: fact.Run
            );
        }
        else if (fact.Value.Body is { } body && draft.Live(body) is [_, ..] steps)
        {
            var hoisted = draft.Hoist(steps, whole);
            if (
                !await sweep.OfferAsync(hoisted, closes: fact.Run)
                && Identifiers.Flatten(draft.TextOf(closer)).Split(' ') is ["exact", _, .., var argument] words
                && argument == fact.Local.Name
            )
            {
                await sweep.OfferAsync(
                    new(
                        whole,
                        $"apply {string.Join(' ', words[1..^1])}{draft.LineBreakAt(whole.Start)}{hoisted.Replacement}"
                    ),
                    closes: fact.Run
                );
            }
        }
    }
}
