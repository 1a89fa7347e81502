namespace LeanPolish.Engine;

/// <summary>Drops a fact's statement and last step, and keeps the steps that prepared it, for later automation to work from.</summary>
internal sealed class DissolveFact : IRewriteFamily
{
    public string Name => "dissolve_fact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            Fact.Of(node) is { HasBinders: false, Value: { IsBy: true, Body: { } body } } fact
            && !draft.IsReplaced(fact.Value.Span)
            && draft.Live(body) is [_, _, ..] steps
            && draft.Live(node.Parent!)[^1] != node
            && !Identifiers.Occurs(draft.Text.Slice(draft.After(node)), fact.Local.Name)
        )
        {
            await StrongerCloser.OfferAsync(draft.Hoist(steps[..^1], draft.Now(node)), node, sweep);
        }
    }
}
