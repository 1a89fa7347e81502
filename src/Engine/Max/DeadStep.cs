using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Removes a step that the rest of its block does without: a fact, an <c>obtain</c>, a <c>set</c>, a needless rewrite.
/// </summary>
internal sealed class DeadStep : IRewriteFamily
{
    public string Name => "dead_step";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        var hasNeighbour = node.IsStep && draft.Live(node.Parent!).Count > 1;
        if (!hasNeighbour || node.Runs.Any(run => run.ClosesGoal) || BindsNameInUse(node, draft))
        {
            return;
        }

        if (Removal.Tidy(node, draft) is { } span)
        {
            await StrongerCloser.OfferAsync(new Edit(span, ""), node, sweep);
        }
    }

    private static bool BindsNameInUse(SyntaxNode step, Draft draft)
    {
        // A step that rewrites a hypothesis introduces it anew, so there a later mention proves nothing.
        var rewritesHypothesis = Fact.Of(step) is null && Identifiers.Occurs(draft.TextOf(step), "at");
        var introduced = step.Runs.SelectMany(run => run.Summary.Introduces);
        return !rewritesHypothesis && introduced.Any(local => draft.IsNamedAfter(step, local.Name));
    }
}
