namespace LeanPolish.Engine;

/// <summary>Removes the arms of a <c>&lt;;&gt;</c> chain whose removal changes nothing.</summary>
internal sealed class DeadArm() : SweepFamily("dead_arm", SkipFlag.Cleanup)
{
    public override bool BeforeChildren => true;

    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var startsLongerChain = node.Parent is { IsChain: true } && node.Parent.Children[0] == node;
        if (!node.IsChain || startsLongerChain)
        {
            return;
        }

        var arms = ArmsOf(node);
        var ran = Math.Max(1, arms.FindLastIndex(arm => arm.Runs.Count > 0) + 1);
        if (ran < arms.Count)
        {
            // Arms that never ran need no test, unless the whole chain goes with them: it also focuses on one goal.
            var known = ran > 1 || node.Runs.All(run => run.Summary.GoalsBefore == 1);
            var unreached = new ByteSpan(arms[ran - 1].Span.End, node.Span.End);
            await context.OfferAsync(new Edit(draft.Now(unreached), ""), known);
        }

        await DeleteLaterArmsAsync(node, arms[..ran], context);

        var second = arms.Skip(1).FirstOrDefault(draft.IsLive);
        if (second is not null)
        {
            await context.OfferAsync(new Edit(draft.UpTo(node, second), ""));
        }
    }

    private static List<SyntaxNode> ArmsOf(SyntaxNode node) =>
        node.IsChain ? [.. ArmsOf(node.Children[0]), node.Children[1]] : [node];

    /// <summary>Those that changed nothing go without a trial, and then the others one by one from the last.</summary>
    private static async Task DeleteLaterArmsAsync(SyntaxNode step, List<SyntaxNode> arms, SweepContext context)
    {
        var idle = new List<ByteSpan>();
        var busy = new Stack<ByteSpan>();
        foreach (var (previous, arm) in arms.Zip(arms.Skip(1)))
        {
            var withOperator = new ByteSpan(previous.Span.End, arm.Span.End);
            if (arm.Runs.All(run => run.Summary.Unchanged))
            {
                idle.Add(withOperator);
            }
            else
            {
                busy.Push(withOperator);
            }
        }

        if (idle is not [])
        {
            var deletions = idle.ConvertAll(span => new Edit(context.Draft.Now(span), ""));
            await context.OfferPartsAsync(deletions, known: context.MayTrust(step));
        }

        foreach (var span in busy)
        {
            await context.DeleteOneAsync(span);
        }
    }
}
