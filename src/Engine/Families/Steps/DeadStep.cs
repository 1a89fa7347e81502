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
        if (IsUnusedFact(node, sweep) || (IsIdleRenaming(node, draft) && sweep.MayTrust(node)))
        {
            await sweep.OfferAsync(removal, known: true);
        }
        else
        {
            sweep.Variant = Fact.Of(node) is { Tactics.Children: [var only] } ? only.Name : "";
            await StrongerCloser.OfferAsync(removal, node, sweep);
        }
    }

    /// <summary>Only in a block do the later steps show all that uses a fact.</summary>
    private static bool IsUnusedFact(SyntaxNode step, Sweep sweep) =>
        step.Parent!.IsBlock && Fact.Of(step) is { } fact && !sweep.Reliance.IsNeededAfter(step, fact.Local);

    /// <summary>A later <c>rename_i</c> would count the names that this one no longer gives.</summary>
    private static bool IsIdleRenaming(SyntaxNode step, Draft draft) =>
        step is { Name: "renameI", Parent.IsBlock: true } && !draft.IsNamedAfter(step, "rename_i");

    private static bool BindsNameInUse(SyntaxNode step, Draft draft)
    {
        if (step.Name == "renameI")
        {
            return step.Children.Select(draft.TextOf).Any(name => name != "_" && draft.IsNamedAfter(step, name));
        }

        // A step that rewrites a hypothesis introduces it anew, so there a later mention proves nothing.
        var rewritesHypothesis = Fact.Of(step) is null && Identifiers.Occurs(draft.TextOf(step), "at");
        var introduced = step.Runs.SelectMany(run => run.Summary.Introduces);
        return !rewritesHypothesis && introduced.Any(local => draft.IsNamedAfter(step, local.Name));
    }
}
