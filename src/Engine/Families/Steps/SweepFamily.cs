namespace LeanPolish.Engine;

/// <summary>A family that edits a proof node by node. It only offers edits; the context asks Lean.</summary>
/// <param name="name">The <c>family</c> and <c>kind</c> of its rows.</param>
/// <param name="flag">What switches it off.</param>
internal abstract class SweepFamily(string name, SkipFlag flag = SkipFlag.None) : Family(flag)
{
    public string Name => name;

    /// <summary>Whether it sees a node before the proofs nested in it are shortened. Most see it afterwards.</summary>
    public virtual bool BeforeChildren => false;

    /// <summary>Whether some of its edits need no trial, so that it goes on when the budget is spent.</summary>
    public virtual bool HasFreeEdits => false;

    /// <summary>About how many of its tests end in one edit, until the file shows otherwise.</summary>
    public virtual double TestsForEdit => Tuning.Rates.TestsForEdit;

    /// <summary>Whether an edit at a node shares the row of the one that it has just made at another.</summary>
    public virtual bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => false;

    /// <summary>Offers edits at a node through <see cref="SweepContext.OfferAsync"/>, the most saving first.</summary>
    public abstract Task VisitAsync(SyntaxNode node, SweepContext context);
}
