namespace LeanPolish.Engine;

/// <summary>An edit that a sweep made, with the text that it is exact against.</summary>
internal sealed record Rewrite(Proposal Proposal, string Original)
{
    public Edit Edit => Proposal.Changes[0].Edit;

    /// <summary>The edits that it was made of, each as original and replacement.</summary>
    public IReadOnlyList<(string, string)> Steps { get; init; } = [(Original, Proposal.Changes[0].Edit.Replacement)];

    /// <summary>Whether it changes a proof within a statement, which its trial cannot vouch for.</summary>
    public bool IsInStatement { get; init; }

    public static Proposal ProposalOf(string family, Edit edit) =>
        edit.Replacement == ""
            ? Proposal.Single(family, edit, RowTypes.DeadCodeRemoval, family, "dead_code")
            : Proposal.Single(family, edit, RowTypes.TacticReplacement, family, "");

    /// <summary>One rewrite that makes this one and the next.</summary>
    /// <param name="next">The next rewrite.</param>
    /// <param name="between">The text that this one left.</param>
    /// <param name="family">The family of their row.</param>
    public Rewrite Then(Rewrite next, SourceText between, string family)
    {
        var (both, original) = Followed(next.Edit, between);
        return new(ProposalOf(family, both), original)
        {
            Steps = [.. Steps, .. next.Steps],
            IsInStatement = IsInStatement || next.IsInStatement,
        };
    }

    /// <returns>One edit for both, and the text that it replaces.</returns>
    private (Edit Edit, string Original) Followed(Edit next, SourceText between)
    {
        var growth = Edits.Growth(Edit);
        var written = Edit.Span with { End = Edit.Span.End + growth };
        var hull = new ByteSpan(Math.Min(written.Start, next.Span.Start), Math.Max(written.End, next.Span.End));
        string With(ByteSpan span, string text) =>
            between.Slice(hull with { End = span.Start }) + text + between.Slice(hull with { Start = span.End });

        var both = new Edit(hull with { End = hull.End - growth }, With(next.Span, next.Replacement));
        return (both, With(written, Original));
    }
}
