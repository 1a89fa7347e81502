namespace LeanPolish.Engine;

/// <summary>The rows of one sweep. Each is replayed alone, so edits that are one change to a reader make one.</summary>
internal sealed class RewriteLog
{
    /// <summary>The family of the row that ends a proof's last sweep.</summary>
    public const string Notation = "notation";

    private (SweepFamily Family, SyntaxNode Node)? last;
    private string? shared;

    public List<Rewrite> Rewrites { get; } = [];

    /// <summary>All further edits make one row, of this family.</summary>
    public void JoinAs(string family) => (shared, last) = (family, null);

    /// <param name="family">What made the edit.</param>
    /// <param name="node">Where.</param>
    /// <param name="text">The text that it is exact against.</param>
    /// <param name="edit">The edit.</param>
    /// <param name="goal">The goal that its replacement closes, if any.</param>
    public void Add(SweepFamily family, SyntaxNode node, SourceText text, Edit edit, GoalText? goal)
    {
        var name = shared ?? family.Name;
        var rewrite = new Rewrite(Rewrite.ProposalOf(name, edit) with { Goal = goal }, text.Slice(edit.Span))
        {
            IsInStatement = Statements.HoldProofOf(node),
        };
        if (last is var (maker, place) && (shared is not null || (maker == family && family.JoinsEdits(place, node))))
        {
            Rewrites[^1] = Rewrites[^1].Then(rewrite, text, name);
        }
        else
        {
            Rewrites.Add(rewrite);
        }

        last = (family, node);
    }
}
