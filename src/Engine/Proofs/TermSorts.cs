namespace LeanPolish.Engine;

/// <summary>Which terms of one command are proofs and which are values, as Lean elaborated them.</summary>
internal sealed class TermSorts(SourceText text, IEnumerable<TermSort> sorts)
{
    // A span can have several terms, such as a name with and without its implicit arguments.
    private readonly ILookup<ByteSpan, bool> areProofs = sorts.ToLookup(
        term => new ByteSpan(term.Start, term.Stop),
        term => term.IsProof
    );

    /// <summary>The step's own nodes, less what a fact states.</summary>
    public static IEnumerable<SyntaxNode> NodesOf(SyntaxNode step)
    {
        var statement = Fact.Of(step)?.Type;
        return step.Walk(inner => !inner.IsSequence && inner != statement);
    }

    /// <summary>The applications in a step that prove something.</summary>
    public IEnumerable<SyntaxNode> CallsIn(SyntaxNode step) =>
        NodesOf(step).Where(term => term.Name == "app" && IsProof(term));

    /// <summary>The values of more than one token that those are given.</summary>
    public IEnumerable<SyntaxNode> LongArgumentsIn(SyntaxNode step) =>
        CallsIn(step)
            .SelectMany(call => call.Children.Skip(1))
            .Where(argument => Tokens.Count(text.Slice(argument.Span)) > 1 && IsValue(argument));

    public bool IsProof(SyntaxNode term) => areProofs[term.Span].Contains(true);

    /// <summary>Whether the term is data or <c>_</c>, which Lean may be able to fill in.</summary>
    public bool IsValue(SyntaxNode term)
    {
        var isData = areProofs.Contains(term.Span) && !IsProof(term);
        return term.Name == "hole" || (isData && term.Name is not ("syntheticHole" or "anonymousCtor" or "fun"));
    }
}
