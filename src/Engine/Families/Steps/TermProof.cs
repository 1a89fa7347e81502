namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>, which stays on the line where it was.</summary>
internal sealed class TermProof() : SweepFamily("by_exact", SkipFlag.Cleanup)
{
    private const string Exact = "exact ";

    /// <summary>The review checks the whole declaration, so these need no trial.</summary>
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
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
            await context.OfferAsync(new Edit(draft.Now(parentheses), term), known: true);
            return;
        }

        var followsBlank = draft.Text.Bytes[whole.Start - 1] == ' ';
        var startsOwnLine = gap.Contains('\n') && followsBlank;
        Edit edit = startsOwnLine ? new(whole with { Start = whole.Start - 1 }, gap + term) : new(whole, term);
        await context.OfferAsync(edit, known: true);
    }
}
