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

    /// <summary>Whether an edit at a node shares the row of the one that it has just made at another.</summary>
    bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => false;

    /// <summary>Offers edits at a node through <see cref="Sweep.OfferAsync"/>, the most saving first.</summary>
    Task VisitAsync(SyntaxNode node, Sweep sweep);
}
