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
        if (next is not null && !node.Runs.Any(run => run.ClosesGoal))
        {
            await context.OfferFirstAsync(Removals(node, next, draft));
        }
    }

    /// <summary>Automation may be faster with none of a run of facts than with only some.</summary>
    private static IEnumerable<Edit> Removals(SyntaxNode step, SyntaxNode next, Draft draft)
    {
        if (MayBeIdle(step, next, draft) && Removal.Tidy(step, draft) is { } span)
        {
            yield return new(span, "");
        }

        var fromHere = draft.Live(step.Parent!).SkipWhile(other => other != step).ToList();
        var facts = fromHere.SkipLast(1).Select(Fact.Of).TakeWhile(fact => fact is not null).ToList();
        var isNamed = facts.Exists(fact => draft.IsNamedAfter(facts[^1]!.Step, fact!.Local.Name));
        if (facts.Count > 1 && !isNamed && StepComments.Above(step, draft) is [])
        {
            yield return new(draft.UpTo(step, fromHere[facts.Count]), "");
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
