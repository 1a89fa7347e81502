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

        var text = afterChildren ? null : context.Draft.FlatTextOf(node);
        if (text is not null && await RepeatsSiblingAsync(text, steps, context))
        {
            return;
        }

        var stretches = Stretches(steps).Where(stretch => !afterChildren || steps[stretch.Last] == node);
        foreach (var (first, last) in stretches)
        {
            if (context.Bench.Budget.CutShort || !HasClaim(steps[first]))
            {
                continue;
            }

            var search = new StretchSearch(context, steps, first, last);
            var finish = await search.RunAsync();
            if (finish is not null)
            {
                await MakeAsync(search, finish, steps[finish.Step], context);
                if (text is not null && !finish.Tactic.Contains('\n'))
                {
                    context.Finishes[text] = finish;
                }

                return;
            }
        }
    }

    private static bool HasClaim(SyntaxNode step) => step.Runs[0].Summary is { GoalsBefore: > 0, IsProp: true };

    /// <summary>Blocks with one text mostly have one finish, so a single trial takes the place of the search.</summary>
    private static async Task<bool> RepeatsSiblingAsync(
        string text,
        IReadOnlyList<SyntaxNode> steps,
        SweepContext context
    )
    {
        if (
            !context.Finishes.TryGetValue(text, out var earlier)
            || earlier.Step >= steps.Count
            || !HasClaim(steps[earlier.Step])
        )
        {
            return false;
        }

        var search = new StretchSearch(context, steps, earlier.Step, earlier.Step);
        var finish = await search.RepeatAsync(earlier);
        if (finish is not null)
        {
            await MakeAsync(search, finish, steps[finish.Step], context);
        }

        return finish is not null;
    }

    /// <summary>The comments on the steps go with them.</summary>
    private static async Task MakeAsync(StretchSearch search, Finish finish, SyntaxNode step, SweepContext context)
    {
        var draft = context.Draft;
        var edit = search.EditOf(finish);
        var beside = new ByteSpan(edit.Span.End, StepComments.EndBeside(edit.Span.End, draft.Text));
        Edit[] comments =
            beside.Length > 0 ? [.. StepComments.Above(step, draft), new(beside, "")] : StepComments.Above(step, draft);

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
