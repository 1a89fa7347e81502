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
            if (steps[first].Runs[0].Summary is not { GoalsBefore: > 0, IsProp: true })
            {
                continue;
            }

            var search = new StretchSearch(sweep, steps, first, last);
            var finish = await search.RunAsync();
            if (finish is not null)
            {
                await sweep.OfferAsync(search.EditOf(finish), known: true, closes: steps[finish.Step].Runs[0]);
                return;
            }
        }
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
