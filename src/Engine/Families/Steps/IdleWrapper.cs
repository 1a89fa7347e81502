namespace LeanPolish.Engine;

/// <summary>As <see cref="NeedlessWrapper"/>, but bullets and braces stay: they show which goal a step is for.</summary>
internal sealed class IdleWrapper : IRewriteFamily
{
    private readonly NeedlessWrapper any = new();

    public string Name => any.Name;

    public bool AfterChildren => any.AfterChildren;

    public Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var focuses = node.Name is "cdot" or "tacticSeqBracketed" or "focus";
        return focuses ? Task.CompletedTask : any.VisitAsync(node, sweep);
    }
}
