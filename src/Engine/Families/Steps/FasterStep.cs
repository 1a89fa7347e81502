namespace LeanPolish.Engine;

/// <summary>Puts a tactic that is no longer, and clearly faster, in place of a slow one that closes a goal.</summary>
internal sealed class FasterStep() : SweepFamily("faster_step", SkipFlag.Phase1)
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var closes = node is { IsStep: true, Parent.IsBlock: true, Runs: [{ ClosesGoal: true }] };
        if (!closes || node.Walk().Skip(1).Any(inner => inner.IsStep) || !context.Draft.IsUntouched(node.Span))
        {
            return;
        }

        var cost = context.ProofCost.Of([node]);
        if (cost >= Tuning.Edits.LeastCostToSpeedUp)
        {
            var citation = await Hypothesis.CitationAsync(node, context.Bench);
            var choices = citation is null ? Choices(context.Draft.TextOf(node)) : [citation];
            var allowed = choices.Where(tactic => Closers.Allows(context.Bench, tactic));
            await allowed.AnyAsync(tactic => OfferAsync(node, tactic, cost, context));
        }
    }

    /// <summary>Its weaker relative with the same arguments, and then other tactics that every reader knows.</summary>
    private static IEnumerable<string> Choices(string tactic)
    {
        var head = Identifiers.Head(tactic);
        string[] weaker = Tactics.Weaker.TryGetValue(head, out var other) ? [other + tactic[head.Length..]] : [];
        return weaker.Union(Tactics.FastMenu.Where(entry => entry != head));
    }

    private static async Task<bool> OfferAsync(SyntaxNode step, string tactic, double cost, SweepContext context)
    {
        Edit[] parts = [new(context.Draft.Now(step), tactic)];
        var most = Price.Rounded(cost / 3);
        var typical = Tactics.EstimateOf(Identifiers.Head(tactic), step.Runs[0].Summary.Hypotheses);
        var estimate = typical with
        {
            Kind = $"faster {typical.Kind}",
            IsLongShot = false,
            Heartbeats = Math.Min(typical.Heartbeats, most),
        };
        var saved = context.SavedBy(parts);
        var worth = saved + context.ProofCost.InTokens(most);
        if (saved < 0 || !context.IsAllowed(parts[0]) || !context.Price.Allows(estimate, worth))
        {
            return false;
        }

        var outcome = await context.CheckOf(parts).RunAsync((long)most);
        context.Price.Count(estimate, outcome.Succeeded, timedOut: false);
        return outcome.Succeeded && await context.MakeAsync(parts, outcome, closes: step.Runs[0]);
    }
}
