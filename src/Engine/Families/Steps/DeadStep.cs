namespace LeanPolish.Engine;

/// <summary>
/// Removes a step that the rest of its block does without: a fact, an <c>obtain</c>, a <c>set</c>, a needless rewrite.
/// </summary>
internal sealed class DeadStep() : SweepFamily("dead_step", SkipFlag.DeadCode)
{
    public override bool BeforeChildren => true;

    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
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
        var isIdle = IsIdleRenaming(node, draft) || await RestatesGoalAsync(node, context.Bench);
        if (IsUnusedFact(node, context) || (isIdle && context.MayTrustName(node)))
        {
            await context.OfferAsync(removal, known: true);
        }
        else
        {
            var variant = Fact.Of(node) is { Tactics.Children: [var only] } ? only.Name : "";
            await StrongerCloser.OfferAsync(removal, node, context.CountedAs(variant));
        }
    }

    /// <summary>Only in a block do the later steps show all that uses a fact.</summary>
    private static bool IsUnusedFact(SyntaxNode step, SweepContext context) =>
        step.Parent!.IsBlock && Fact.Of(step) is { } fact && !context.Dependencies.IsNeededAfter(step, fact.Local);

    /// <summary>Whether it is a <c>suffices</c> of the goal that there already is.</summary>
    private static async Task<bool> RestatesGoalAsync(SyntaxNode step, Workbench bench)
    {
        var next = step.LaterSteps().FirstOrDefault();
        if (step is not { Name: "tacticSuffices_", Parent.IsBlock: true } || next is null)
        {
            return false;
        }

        var before = await bench.KeyAsync(step.Runs[0]);
        var after = await bench.KeyAsync(next.Runs[0]);
        return before.Target == after.Target;
    }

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
