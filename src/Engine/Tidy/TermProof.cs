using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>, which stays on the line where it was.</summary>
internal sealed class TermProof : IRewriteFamily
{
    private const string Exact = "exact ";

    public string Name => "by_exact";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (node is not { Name: "byTactic", Body: { } body } || draft.Live(body) is not [{ IsChain: false } only])
        {
            return;
        }

        var tactic = draft.TextOf(only);
        if (!tactic.StartsWith(Exact, StringComparison.Ordinal))
        {
            return;
        }

        var whole = draft.Now(node);
        var gap = draft.Text.Slice(new(whole.Start + "by".Length, draft.Now(only).Start));
        var term = tactic[Exact.Length..];
        if (node.Parent is { Kind: "Lean.Parser.Term.paren" } parentheses && Identifiers.IsAtomic(term))
        {
            await sweep.OfferAsync(new Edit(draft.Now(parentheses), term));
            return;
        }

        var followsBlank = draft.Text.Bytes[whole.Start - 1] == ' ';
        var startsOwnLine = gap.Contains('\n') && followsBlank;
        await sweep.OfferAsync(
            startsOwnLine ? new(whole with { Start = whole.Start - 1 }, gap + term) : new(whole, term)
        );
    }
}
