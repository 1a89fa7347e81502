namespace LeanPolish.Engine;

/// <summary>Puts one tactic in place of a long proof that is an argument of a lemma, or a field of a tuple.</summary>
internal sealed class CloseArgument() : SweepFamily("close_term", SkipFlag.Phase1)
{
    public override bool BeforeChildren => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!IsArgument(node) || !IsLong(node, context.Draft) || LocalCheck.BlockAround(node) is null)
        {
            return;
        }

        var sorts = await context.Bench.SortsAsync(node);
        if (sorts.IsProof(node))
        {
            var allowed = Tactics.ForArgument.Where(tactic => Closers.Allows(context.Bench, tactic));
            await allowed.AnyAsync(tactic => OfferAsync(node, tactic, context));
        }
    }

    /// <summary>One with a <c>?_</c> is left, since later steps are for that goal.</summary>
    private static bool IsArgument(SyntaxNode term)
    {
        var isGiven = term.Parent is { Name: "app", Children: [var function, ..] } && term != function;
        return (isGiven || term.Parent!.Name == "anonymousCtor")
            && term.Walk().All(part => part.Name != "syntheticHole");
    }

    private static bool IsLong(SyntaxNode term, Draft draft) =>
        Tokens.Count(draft.TextOf(term)) >= Tuning.Edits.LeastTokensInArgument;

    private static Task<bool> OfferAsync(SyntaxNode term, string tactic, SweepContext context)
    {
        var proof = term.Parent!.Name == "app" ? $"(by {tactic})" : $"by {tactic}";
        return CloseTerm.OfferAsync([new(context.Draft.Now(term), proof)], tactic, "an argument", context);
    }
}
