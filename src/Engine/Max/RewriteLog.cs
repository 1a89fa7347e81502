using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>The rows of one sweep. Each is replayed alone, so edits that are one change to a reader make one.</summary>
internal sealed class RewriteLog
{
    private (IRewriteFamily Family, SyntaxNode Node)? last;

    public List<Rewrite> Rewrites { get; } = [];

    /// <param name="family">What made the edit.</param>
    /// <param name="node">Where.</param>
    /// <param name="text">The text that it is exact against.</param>
    /// <param name="edit">The edit.</param>
    /// <param name="goal">The goal that its replacement closes, if any.</param>
    public void Add(IRewriteFamily family, SyntaxNode node, SourceText text, Edit edit, GoalText? goal)
    {
        var rewrite = new Rewrite(ProposalOf(family, edit) with { Goal = goal }, text.Slice(edit.Span));
        if (last is var (maker, place) && maker == family && family.JoinsEdits(place, node))
        {
            var earlier = Rewrites[^1];
            var (both, original) = earlier.Followed(edit, text);
            Rewrites[^1] = new(ProposalOf(family, both), original) { Steps = [.. earlier.Steps, .. rewrite.Steps] };
        }
        else
        {
            Rewrites.Add(rewrite);
        }

        last = (family, node);
    }

    private static Proposal ProposalOf(IRewriteFamily family, Edit edit) =>
        edit.Replacement == ""
            ? Proposal.Single(family.Name, edit, RowTypes.DeadCodeRemoval, family.Name, "dead_code")
            : Proposal.Single(family.Name, edit, RowTypes.TacticReplacement, family.Name, "");
}
