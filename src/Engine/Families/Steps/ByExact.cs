namespace LeanPolish.Engine;

/// <summary>Turns <c>by exact t</c> into <c>t</c>.</summary>
/// <param name="outermost">Whether a proof's outermost <c>by</c>, which the search needs, may go too.</param>
internal sealed class ByExact(bool outermost = false) : SweepFamily("by_exact")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (!MayGo(node, outermost) || node.Body is null || draft.Live(node.Body) is not [var only])
        {
            return;
        }

        var tactic = draft.TextOf(only);
        if (tactic == "rfl")
        {
            await context.OfferAsync(new Edit(draft.Now(node), tactic));
        }
        else if (Identifiers.Head(tactic) == "exact")
        {
            // Where its type is known beforehand, a term is elaborated as `exact` would.
            var isSame = CloseTerm.IsProofOfKnownType(node) && only.Name == "exact" && context.MayTrust(only);
            await context.OfferPartsAsync(WithoutWords(node, only, context), known: isSame && tactic != "exact rfl");
        }
    }

    public static bool MayGo(SyntaxNode node, bool outermost) =>
        node.Name == "byTactic" && (outermost || node.Ancestors().Any(outer => outer.IsSequence));

    /// <summary>A long term stays on its own line, so that its later lines still hang below it.</summary>
    private static Edit[] WithoutWords(SyntaxNode proof, SyntaxNode step, SweepContext context)
    {
        var draft = context.Draft;
        var text = draft.Text;
        var whole = draft.Now(proof);
        var tactic = draft.Now(step);
        var blanks = text.Slice(tactic).Skip("exact".Length).TakeWhile(char.IsWhiteSpace).Count();
        var term = tactic with { Start = tactic.Start + "exact".Length + blanks };
        var gap = text.Slice(new(whole.Start + "by".Length, tactic.Start));
        var before = Removal.WithBlanksBefore(whole, text) with { End = whole.Start };
        var bare = new Edit(whole, text.Slice(term));
        var isShort =
            !bare.Replacement.Contains('\n') && Style.KeepsLayout(text, bare, context.Bench.Options.LineWidth);
        return !isShort && gap.Contains('\n') && before.Length > 0 ? [new(before, gap), bare] : [bare];
    }
}
