namespace LeanPolish.Engine;

/// <summary>Finishes a block from as early a step as possible, so that its whole tail goes at once.</summary>
/// <param name="afterChildren">
/// Whether it looks again from a step whose tail has just been shortened. A long proof is closed that way, from its
/// leaves upwards.
/// </param>
internal sealed class CloseEarly(bool afterChildren = false) : SweepFamily("close_early", SkipFlag.Phase1)
{
    public override bool BeforeChildren => !afterChildren;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if ((afterChildren ? node.Parent : node) is not { IsBlock: true, Children: var steps })
        {
            return;
        }

        var tail = node.Span with { End = steps[^1].Span.End };
        if (afterChildren && context.Draft.IsUntouched(tail))
        {
            return;
        }

        var stretches = Stretches(steps).Where(stretch => !afterChildren || steps[stretch.Last] == node);
        foreach (var (first, last) in stretches)
        {
            if (context.Bench.Budget.CutShort || steps[first].Runs[0].Summary is not { GoalsBefore: > 0, IsProp: true })
            {
                continue;
            }

            var search = new StretchSearch(context, steps, first, last);
            var finish = await search.RunAsync();
            if (finish is not null)
            {
                await MakeAsync(search, finish, steps[finish.Step], context);
                return;
            }
        }
    }

    /// <summary>The comments on the steps go with them.</summary>
    private static async Task MakeAsync(StretchSearch search, Finish finish, SyntaxNode step, SweepContext context)
    {
        var draft = context.Draft;
        var edit = search.EditOf(finish);
        var beside = new ByteSpan(edit.Span.End, StepComments.EndBeside(edit.Span.End, draft.Text));
        Edit[] comments =
            beside.Length > 0 ? [.. StepComments.Above(step, draft), new(beside, "")] : StepComments.Above(step, draft);

        context.ProofCost.NoteReplaced(search.TailAt(finish.Step), finish.Outcome!.Heartbeats);
        await context.MakeAsync([edit, .. comments], finish.Outcome, closes: step.Runs[0]);
    }

    /// <summary>Divides a block into stretches with one goal: any number of facts, and the step after them.</summary>
    private static IEnumerable<(int First, int Last)> Stretches(IReadOnlyList<SyntaxNode> steps)
    {
        var first = 0;
        for (var last = 0; last < steps.Count; last++)
        {
            if (last == steps.Count - 1 || Fact.Of(steps[last]) is null)
            {
                yield return (first, last);
                first = last + 1;
            }
        }
    }
}
