namespace LeanPolish.Engine;

/// <summary>Puts one tactic in place of a long proof that is an argument of a lemma, or a field of a tuple.</summary>
internal sealed class CloseArgument() : SweepFamily("close_term", SkipFlag.Phase1)
{
    public override bool BeforeChildren => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var isArgument =
            node.Parent is { Name: "app" or "anonymousCtor" } outer
            && (outer.Name != "app" || outer.Children[0] != node);
        var isLong = Tokens.Count(context.Draft.TextOf(node)) >= Tuning.Edits.LeastTokensInArgument;
        if (!isArgument || !isLong || LocalCheck.BlockAround(node) is null || node.Walk().Any(IsOpen))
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

    private static bool IsOpen(SyntaxNode part) => part.Name == "syntheticHole";

    private static Task<bool> OfferAsync(SyntaxNode term, string tactic, SweepContext context)
    {
        var proof = term.Parent!.Name == "app" ? $"(by {tactic})" : $"by {tactic}";
        return CloseTerm.OfferAsync([new(context.Draft.Now(term), proof)], tactic, "an argument", context);
    }
}
