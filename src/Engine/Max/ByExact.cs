namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>.</summary>
internal sealed class ByExact : IRewriteFamily
{
    public string Name => "by_exact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        // The outermost `by` stays until the search is over, which needs a proof state.
        if (
            node.Name == "byTactic"
            && (sweep.Effort == Effort.Last || node.Ancestors().Any(outer => outer.IsSequence))
            && node.Body is { } body
            && sweep.Draft.Live(body) is [var only]
            && Identifiers.Flatten(sweep.Draft.TextOf(only)) is var tactic
            && Identifiers.Head(tactic) is "exact" or "rfl"
        )
        {
            await sweep.OfferAsync(
                new(
                    sweep.Draft.Now(node),
                    tactic.StartsWith("rfl", StringComparison.Ordinal) ? tactic : tactic["exact".Length..].TrimStart()
                )
            );
        }
    }
}
