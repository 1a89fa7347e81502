namespace LeanPolish.Engine;

/// <summary>Puts one tactic in place of a proof that is written as a term, such as a <c>calc</c>.</summary>
internal sealed class CloseTerm() : SweepFamily("close_term", SkipFlag.Phase1)
{
    public override bool BeforeChildren => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsBy && IsProofOfKnownType(node))
        {
            var menu = context.Bench.Options.Menu ?? Tactics.Menu;
            var allowed = menu.Where(tactic => Closers.Allows(context.Bench, tactic));
            await allowed.AnyAsync(tactic => OfferAsync(PartsFor(tactic), tactic, "a term", context));
        }

        Edit[] PartsFor(string tactic) => Indentation.AsTactic(context.Draft.Text, context.Draft.Now(node), tactic);
    }

    /// <summary>Offers one tactic in place of a term, if that is worth its price.</summary>
    /// <param name="parts">The edit.</param>
    /// <param name="tactic">The tactic that it brings in.</param>
    /// <param name="place">What it replaces. Its success rate is counted for each such place.</param>
    /// <param name="context">Where the sweep is.</param>
    public static async Task<bool> OfferAsync(Edit[] parts, string tactic, string place, SweepContext context)
    {
        if (!context.IsWorthTrying(context.Draft.Text.Combine(parts)))
        {
            return false;
        }

        var saved = context.SavedBy(parts);
        var check = context.CheckOf(parts);
        var kind = check.Touched is [] ? "any tactic for a term outside a block" : $"{tactic} for {place}";
        var running = context.EstimateOf(check, kind).Heartbeats;
        var estimate = Tactics.EstimateOf(tactic, hypotheses: 0) with { Kind = kind, Overhead = running };
        if (!context.Price.Allows(estimate, saved))
        {
            return false;
        }

        var outcome = await check.RunAsync(context.LimitFor(check.Run, saved, Closers.Budget(context.Bench.Options)));
        context.Price.Count(estimate, outcome.Succeeded, outcome.Status == TryStatus.Timeout);
        return outcome.Succeeded && await context.MakeAsync(parts, outcome);
    }

    /// <summary>The proof of a theorem, a typed fact or a <c>calc</c> step, or what follows a fact in one.</summary>
    public static bool IsProofOfKnownType(SyntaxNode term) =>
        term.Parent switch
        {
            { Name: "declValSimple" } value => value.Children[0] == term && value.Parent!.IsTheorem,
            { Name: "calcStep" or "calcFirstStep", Children: [_, .., var proof] } => proof == term,
            { Name: "haveIdDecl" or "letIdDecl", Children: [.., { Name: "typeSpec" }, var proof] } declaration => proof
                == term
                && IsHave(declaration.Parent!.Parent!),
            { Name: "have" or "basicFun", Children: [_, .., var body] } outer => body == term
                && IsProofOfKnownType(outer.Name == "have" ? outer : outer.Parent!),
            _ => false,
        };

    private static bool IsHave(SyntaxNode node) => node.Name == "have" || Fact.Of(node) is not null;
}
