namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>.</summary>
/// <param name="outermost">Whether a proof's outermost <c>by</c>, which the search needs, may go too.</param>
internal sealed class ByExact(bool outermost = false) : SweepFamily("by_exact")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (node is not { Name: "byTactic", Body: { } body })
        {
            return;
        }

        var mayGo = outermost || node.Ancestors().Any(outer => outer.IsSequence);
        if (!mayGo || draft.Live(body) is not [var only])
        {
            return;
        }

        var tactic = draft.FlatTextOf(only);
        var term = Identifiers.Head(tactic) switch
        {
            "exact" => tactic["exact".Length..].TrimStart(),
            "rfl" => tactic,
            _ => null,
        };
        if (term is not null)
        {
            await context.OfferAsync(new Edit(draft.Now(node), term));
        }
    }
}
