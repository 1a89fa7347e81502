using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Finishes a block from as early a step as possible, so that its whole tail goes at once.</summary>
internal sealed class CloseEarly : IRewriteFamily
{
    public string Name => "close_early";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsBlock)
        {
            return;
        }

        var steps = node.Children;
        foreach (var (first, last) in Stretches(steps))
        {
            if (sweep.Bench.Budget.CutShort || steps[first].Runs[0].Summary is not { GoalsBefore: > 0, IsProp: true })
            {
                continue;
            }

            var search = new StretchSearch(sweep, steps, first, last);
            var finish = await search.RunAsync();
            if (finish is not null)
            {
                await MakeAsync(search, finish, steps[finish.Step], sweep);
                return;
            }
        }
    }

    /// <summary>The comments on the steps go with them.</summary>
    private static async Task MakeAsync(StretchSearch search, Finish finish, SyntaxNode step, Sweep sweep)
    {
        var draft = sweep.Draft;
        var edit = search.EditOf(finish);
        var beside = new ByteSpan(edit.Span.End, Remarks.EndBeside(edit.Span.End, draft.Text));
        Edit[] remarks =
            beside.Length > 0 ? [.. Remarks.Above(step, draft), new(beside, "")] : Remarks.Above(step, draft);

        sweep.Spending.NoteReplaced(search.TailAt(finish.Step), finish.Outcome!.Heartbeats);
        await sweep.MakeAsync([edit, .. remarks], finish.Outcome, closes: step.Runs[0]);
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
