using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>A kind of edit in the <c>max</c> profile. A family only suggests; the sweep asks Lean.</summary>
internal interface IRewriteFamily
{
    /// <summary>The <c>family</c> and <c>kind</c> of its rows.</summary>
    string Name { get; }

    /// <summary>Whether it acts on a node after the proofs nested in it have been shortened.</summary>
    bool AfterChildren { get; }

    /// <summary>Whether some of its edits need no trial, so that it goes on when the budget is spent.</summary>
    bool HasFreeEdits => false;

    /// <summary>Offers edits at a node through <see cref="Sweep.OfferAsync"/>, the most saving first.</summary>
    Task VisitAsync(SyntaxNode node, Sweep sweep);
}

/// <summary>An edit that a sweep made, with the text that it is exact against.</summary>
internal sealed record Rewrite(Proposal Proposal, string Original)
{
    public Edit Edit => Proposal.Changes[0].Edit;
}
