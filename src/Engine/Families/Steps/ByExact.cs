using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>.</summary>
internal sealed class ByExact : IRewriteFamily
{
    public string Name => "by_exact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (node is not { Name: "byTactic", Body: { } body })
        {
            return;
        }

        // The outermost `by` stays until the search is over, which needs a proof state.
        var mayGo = sweep.Effort >= Effort.Rearranging || node.Ancestors().Any(outer => outer.IsSequence);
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
            await sweep.OfferAsync(new Edit(draft.Now(node), term));
        }
    }
}
