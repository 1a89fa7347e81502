namespace LeanPolish.Engine;

/// <summary>Removes a step that the rest of its block does without: a fact, an <c>obtain</c>, a <c>set</c>, a needless rewrite.</summary>
internal sealed class DeadStep : IRewriteFamily
{
    public string Name => "dead_step";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || sweep.Draft.Live(node.Parent!).Count < 2 || node.Runs.Any(run => run.ClosesGoal))
        {
            return;
        }

        // A step that rewrites a hypothesis introduces it anew, so there a later mention proves nothing.
        var tail = sweep.Draft.Text.Slice(sweep.Draft.After(node));
        var binds = Fact.Of(node) is not null || !Identifiers.Occurs(sweep.Draft.TextOf(node), "at");
        if (
            !(
                binds
                && node.Runs.SelectMany(run => run.Summary.Introduces)
                    .Any(local => Identifiers.Occurs(tail, local.Name))
            ) && Removal.Tidy(node, sweep.Draft) is { } span
        )
        {
            await StrongerCloser.OfferAsync(new(span, ""), node, sweep);
        }
    }
}
