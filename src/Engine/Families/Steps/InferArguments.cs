namespace LeanPolish.Engine;

/// <summary>Writes <c>_</c> for the long arguments of a lemma that the goal or its other arguments give away.</summary>
internal sealed class InferArguments() : SweepFamily("shrink_terms")
{
    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var text = context.Bench.Text;
        var arguments = Calls.LongArgumentsOf(Calls.Among(Calls.TermsIn(node), text), text);
        await context.ReplaceAsync(arguments.Select(argument => new[] { argument.Span }), "_");
    }
}
