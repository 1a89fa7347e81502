namespace LeanPolish.Engine;

/// <summary>
/// The calls of lemmas in a step, told by the way in which proofs are written and named. This only spares questions;
/// Lean has the say.
/// </summary>
internal static class Calls
{
    /// <summary>The step's own nodes, less what a fact states.</summary>
    public static IEnumerable<SyntaxNode> TermsIn(SyntaxNode step)
    {
        var statement = Fact.Of(step)?.Type;
        return step.Walk(inner => !inner.IsSequence && inner != statement);
    }

    public static List<SyntaxNode> Among(IEnumerable<SyntaxNode> terms, SourceText text) =>
        [.. terms.Where(term => term.Name == "app" && IsProof(term, text))];

    /// <summary>The values of more than one token that they are given.</summary>
    public static IEnumerable<SyntaxNode> LongArgumentsOf(List<SyntaxNode> calls, SourceText text) =>
        calls
            .SelectMany(call => call.Children.Skip(1))
            .Where(argument => Tokens.Count(text.Slice(argument.Span)) > 1 && IsValue(argument, text));

    public static bool IsValue(SyntaxNode argument, SourceText text) =>
        argument.Name == "hole"
        || (
            argument.Name is not ("namedArgument" or "ellipsis" or "anonymousCtor" or "fun") && !IsProof(argument, text)
        );

    private static bool IsProof(SyntaxNode term, SourceText text)
    {
        var written = text.Slice(term.Span).TrimStart('(', '@');
        var name = string.Concat(written.TakeWhile(c => Identifiers.IsPart(c) || c == '.'));
        return name is "by" or "show" or "fun" or "this" or "rfl"
            || name.StartsWith('h')
            || name.StartsWith("ih", StringComparison.Ordinal)
            || name.Contains('_');
    }
}
