using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Removes the arms of a <c>&lt;;&gt;</c> chain whose removal changes nothing.</summary>
internal sealed class DeadArm : IRewriteFamily
{
    public string Name => "dead_arm";

    public bool AfterChildren => false;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsChain || (node.Parent is { IsChain: true } outer && outer.Children[0] == node))
        {
            return;
        }

        var arms = new List<SyntaxNode> { node };
        while (arms[0].IsChain)
        {
            arms = [.. arms[0].Children, .. arms.Skip(1)];
        }

        // Arms that never ran need no test, unless the whole chain goes with them: it also focuses on one goal.
        var ran = Math.Max(1, arms.FindLastIndex(arm => arm.Runs.Count > 0) + 1);
        var single = node.Runs.All(run => run.Summary.GoalsBefore == 1);
        if (ran < arms.Count)
        {
            await sweep.OfferAsync(
                new(sweep.Draft.Now(new ByteSpan(arms[ran - 1].Span.End, node.Span.End)), ""),
                known: ran > 1 || single
            );
        }

        ByteSpan[] Piece(int index) => [new(arms[index - 1].Span.End, arms[index].Span.End)];
        var later = Enumerable.Range(1, ran - 1).ToLookup(index => arms[index].Runs.All(run => run.Summary.Unchanged));
        await sweep.DeleteAsync(later[true].Select(Piece));
        foreach (var index in later[false].Reverse())
        {
            await sweep.DeleteAsync([Piece(index)]);
        }

        if (arms.Skip(1).FirstOrDefault(arm => sweep.Draft.Now(arm).Length > 0) is { } second)
        {
            await sweep.OfferAsync(new(new(sweep.Draft.Now(node).Start, sweep.Draft.Now(second).Start), ""));
        }
    }
}
