using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Removes a step that the rest of its block does without: a fact, an <c>obtain</c>, a <c>set</c>, a needless rewrite.
/// </summary>
internal sealed class DeadStep : IRewriteFamily
{
    public string Name => "dead_step";

    public bool AfterChildren => false;

    public bool HasFreeEdits => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        var hasNeighbour = node.IsStep && draft.Live(node.Parent!).Count > 1;
        if (!hasNeighbour || node.Runs.Any(run => run.ClosesGoal) || BindsNameInUse(node, draft))
        {
            return;
        }

        if (Removal.Tidy(node, draft) is not { } span)
        {
            return;
        }

        var removal = new Edit(span, "");
        if (IsUnusedFact(node, sweep))
        {
            await sweep.OfferAsync(removal, known: true);
        }
        else
        {
            await StrongerCloser.OfferAsync(removal, node, sweep);
        }
    }

    /// <summary>Only in a block do the later steps show all that uses a fact.</summary>
    private static bool IsUnusedFact(SyntaxNode step, Sweep sweep) =>
        step.Parent!.IsBlock && Fact.Of(step) is { } fact && !sweep.Reliance.IsNeededAfter(step, fact.Local);

    private static bool BindsNameInUse(SyntaxNode step, Draft draft)
    {
        // A step that rewrites a hypothesis introduces it anew, so there a later mention proves nothing.
        var rewritesHypothesis = Fact.Of(step) is null && Identifiers.Occurs(draft.TextOf(step), "at");
        var introduced = step.Runs.SelectMany(run => run.Summary.Introduces);
        return !rewritesHypothesis && introduced.Any(local => draft.IsNamedAfter(step, local.Name));
    }
}
