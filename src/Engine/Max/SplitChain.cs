using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Turns a <c>&lt;;&gt;</c> that passes on just one goal into a line break.</summary>
internal sealed class SplitChain : IRewriteFamily
{
    public string Name => "split_chain";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (
            node is not { IsChain: true, Parent.IsBlock: true }
            || draft.Text.ColumnOf(draft.Now(node).Start)
                != draft.Text.ColumnOf(draft.Now(draft.Live(node.Parent)[0]).Start)
        )
        {
            return;
        }

        for (var link = node; link is { IsChain: true, Children: [var left, var right] }; link = left)
        {
            if (left.Runs is [{ Summary.GoalsAfter: 1 }] && draft.Now(left).Length > 0 && draft.Now(right).Length > 0)
            {
                await sweep.OfferAsync(
                    new(
                        new ByteSpan(draft.Now(left).End, draft.Now(right).Start),
                        draft.LineBreakAt(draft.Now(node).Start)
                    )
                );
            }
        }
    }
}
