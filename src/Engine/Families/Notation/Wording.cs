namespace LeanPolish.Engine;

/// <summary>Shorter words for the same term.</summary>
internal static class Wording
{
    public static IEnumerable<Rewording> In(SyntaxNode step, SourceText text) =>
        step.OwnNodes().SelectMany(node => Keywords(node).Concat(Names(node, text)));

    private static Rewording[] Keywords(SyntaxNode node) =>
        node switch
        {
            { Name: "exact", Children: [{ Name: "nomatch" } term] } =>
            [
                new Rewording("keyword", Edits.Before(term, node)).AsPlain(),
            ],
            { Name: "fromTerm", Children: [{ IsBy: true } proof] } =>
            [
                new Rewording("keyword", Edits.Before(proof, node)).AsPlain(),
            ],
            { Name: "show", IsTactic: false, Children: [_, { Name: "fromTerm", Children: [{ IsBy: false } term] }] } =>
            [
                new Rewording("show from", Edits.Before(term, node)).AsPlain(),
            ],
            { Name: "show", IsTactic: false, Children: [_, var proof] } when node.Parent!.Name == "paren" =>
            [
                new("show", Edits.Before(proof.IsBy ? proof : proof.Children[0], node)),
            ],
            _ => [],
        };

    private static Rewording[] Names(SyntaxNode node, SourceText text)
    {
        var (start, end) = node.Span;
        var written = node.Kind == "ident" || node.Name == "proj" ? text.Slice(node.Span) : "";
        var field = written.Split('.') is [_, .., var last] ? last : "";
        var dot = end - field.Length - 1;
        return field switch
        {
            "val" when Parentheses.IsOperator(node.Parent!) => [new("coercion", Edits.Deletion(dot, end))],
            "inl" or "inr" when written == $"Or.{field}" =>
            [
                new Rewording("constructor", Edits.Deletion(start, dot)).AsPlain(),
            ],
            "symm" when node.Parent!.Name == "subst" =>
            [
                new Rewording("either way", Edits.Deletion(dot, end)).AsPlain(),
            ],
            "symm" when node.Parent is { Name: "rwRule" } rule && rule.Span == node.Span =>
            [
                new Rewording("arrow", new Edit(node.Span, $"← {Unwrapped(written[..^".symm".Length])}")).AsPlain(),
            ],
            _ => [],
        };
    }

    private static string Unwrapped(string term) => term is ['(', .. var inner, ')'] ? inner : term;
}
