namespace LeanPolish.Engine;

/// <summary>Turns a <c>&lt;;&gt;</c> that passes on just one goal into a line break.</summary>
internal sealed class SplitChain() : SweepFamily("split_chain")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (node is not { IsChain: true, Parent.IsBlock: true } || !draft.IsAligned(node))
        {
            return;
        }

        for (var link = node; link.IsChain; link = link.Children[0])
        {
            var (left, right) = (link.Children[0], link.Children[1]);
            if (left.Runs is [{ Summary.GoalsAfter: 1 }] && draft.IsLive(left) && draft.IsLive(right))
            {
                var joint = new ByteSpan(draft.Now(left).End, draft.Now(right).Start);
                var isSame =
                    draft.IsUntouched(left.Span) && node.Runs[0].Summary.GoalsBefore == 1 && context.MayTrust(node);
                await context.OfferAsync(new Edit(joint, draft.LineBreakAt(draft.Now(node).Start)), known: isSame);
            }
        }
    }
}
