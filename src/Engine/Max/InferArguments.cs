using LeanPolish.Core;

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
        var statement = Fact.Of(node)?.Type;
        var terms = node.Walk(inner => !inner.IsSequence && inner != statement);
        var calls = terms.Where(term => term.Name == "app" && IsProof(term, text));
        var arguments = calls.SelectMany(call => call.Children.Skip(1)).Where(argument => IsLongValue(argument, text));
        await sweep.ReplaceAsync(arguments.Select(argument => new[] { argument.Span }), "_");
    }

    private static bool IsLongValue(SyntaxNode argument, SourceText text) =>
        Tokens.Count(text.Slice(argument.Span)) > 1
        && argument.Name is not ("namedArgument" or "ellipsis" or "anonymousCtor" or "fun")
        && !IsProof(argument, text);

    /// <summary>Goes by the way in which proofs are written and named. It only spares questions; Lean has the say.</summary>
    private static bool IsProof(SyntaxNode term, SourceText text)
    {
        var written = text.Slice(term.Span).TrimStart('(', '@');
        var name = string.Concat(written.TakeWhile(c => Identifiers.IsPart(c) || c == '.'));
        return name is "by" or "show" or "fun" or "this"
            || name.StartsWith('h')
            || name.StartsWith("ih", StringComparison.Ordinal)
            || name.Contains('_');
    }
}
