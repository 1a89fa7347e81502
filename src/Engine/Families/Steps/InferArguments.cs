namespace LeanPolish.Engine;

/// <summary>Writes <c>_</c> for the long arguments of a lemma that the goal or its other arguments give away.</summary>
internal sealed class InferArguments : IRewriteFamily
{
    public string Name => "shrink_terms";

    public bool AfterChildren => true;

    public bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var text = sweep.Bench.Text;
        var arguments = Calls.LongArgumentsOf(Calls.Among(Calls.TermsIn(node), text), text);
        await sweep.ReplaceAsync(arguments.Select(argument => new[] { argument.Span }), "_");
    }
}
