namespace LeanPolish.Engine;

/// <summary>Writes <c>_</c> for the long arguments of a lemma that the goal or its other arguments give away.</summary>
internal sealed class InferArguments() : SweepFamily("shrink_terms")
{
    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node is { IsStep: true, Runs: not [] } && TermSorts.NodesOf(node).Any(term => term.Name == "app"))
        {
            var sorts = await context.Bench.SortsAsync(node);
            await context.ReplaceAsync(sorts.LongArgumentsIn(node).Select(argument => new[] { argument.Span }), "_");
        }
    }
}
