using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Puts one tactic in place of a proof that is written as a term, such as a <c>calc</c>.</summary>
internal sealed class CloseTerm : IRewriteFamily
{
    public string Name => "close_term";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (node.IsBy || !IsProofOfKnownType(node))
        {
            return;
        }

        var spending = sweep.Spending;
        var options = sweep.Bench.Options;
        foreach (var tactic in (options.Menu ?? Closers.Menu).Where(tactic => Closers.Allows(sweep.Bench, tactic)))
        {
            Edit[] parts = [new Edit(sweep.Draft.Now(node), $"by {tactic}")];
            if (!sweep.IsWorthTrying(parts[0]))
            {
                continue;
            }

            var saved = sweep.SavedBy(parts);
            var check = sweep.CheckOf(parts);
            var kind = check.Touched is [] ? "any tactic for a term outside a block" : $"{tactic} for a term";
            var cost = spending.Odds.CostOfWin(tactic, hypotheses: 0, kind) + spending.CostOfRunning(check.Length);
            if (!spending.Affords(saved, cost))
            {
                continue;
            }

            var outcome = await check.RunAsync(spending.LimitFor(saved, Closers.Budget(options)));
            spending.Count(kind, outcome.Succeeded, outcome.Status == TryStatus.Timeout);
            if (outcome.Succeeded)
            {
                spending.NoteReplaced(saved, outcome.Heartbeats);
                await sweep.MakeAsync(parts, outcome);
                return;
            }
        }
    }

    /// <summary>A theorem's proof, a typed fact's, a step's in a <c>calc</c>, or what follows a <c>have</c> in one.</summary>
    private static bool IsProofOfKnownType(SyntaxNode term) =>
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
