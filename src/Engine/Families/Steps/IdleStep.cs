namespace LeanPolish.Engine;

/// <summary>Removes a fact that the proof does without, and a step that the automation after it makes up for.</summary>
internal sealed class IdleStep() : SweepFamily("dead_step", SkipFlag.DeadCode)
{
    // These are there for the reader, or for the speed of what follows.
    private static readonly HashSet<string> Signposts = ["show", "change", "clear", "guard_target", "guard_hyp"];

    public override bool BeforeChildren => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var next = node.IsStep ? draft.Next(node) : null;
        if (next is null || node.Runs.Any(run => run.ClosesGoal) || !MayBeIdle(node, next, draft))
        {
            return;
        }

        if (Removal.Of(node, draft) is { } span)
        {
            await context.OfferAsync(new Edit(span, ""));
        }
    }

    private static bool MayBeIdle(SyntaxNode step, SyntaxNode next, Draft draft)
    {
        var text = draft.TextOf(step);
        if (Fact.Of(step) is { } fact)
        {
            return !draft.IsNamedAfter(step, fact.Local.Name);
        }

        var changesNothing = step.Runs.Count > 0 && step.Runs.All(run => run.Summary.Unchanged);
        return !Signposts.Contains(Identifiers.Head(text))
            && (changesNothing || Tactics.Is(draft.TextOf(next), Trait.Automation));
    }
}
