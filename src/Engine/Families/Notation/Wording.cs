namespace LeanPolish.Engine;

/// <summary>Shorter words for the same thing.</summary>
internal static class Wording
{
    public static IEnumerable<Rewording> In(SyntaxNode step, SourceText text) =>
        step.OwnNodes().SelectMany(node => Keywords(node).Concat(Names(node, text)).Concat(Tuples(node, text)));

    private static Rewording[] Keywords(SyntaxNode node) =>
        node switch
        {
            { Name: "exact", Children: [{ Name: "nomatch" } term] } => [new("keyword", Before(term, node))],
            { Name: "fromTerm", Children: [{ IsBy: true } proof] } => [new("keyword", Before(proof, node))],
            { Name: "refine", Children: [{ Name: "app", Children: [.., var kept, { Name: "syntheticHole" }] } call] } =>
                [new("apply", Before(call, node, "apply "), After(kept, node))],
            { Name: "show", IsTactic: false, Children: [_, var proof] } when node.Parent!.Name == "paren" =>
            [
                new("show", Before(proof.IsBy ? proof : proof.Children[0], node)),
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
            "inl" or "inr" when written == $"Or.{field}" => [new("constructor", Edits.Deletion(start, dot))],
            "symm" when node.Parent is { Name: "rwRule" } rule && rule.Span == node.Span =>
            [
                new("arrow", new Edit(node.Span, $"← {Unwrapped(written[..^".symm".Length])}")),
            ],
            _ => [],
        };
    }

    /// <summary>The tactics that take the fields of <c>exact ⟨…⟩</c> or <c>refine ⟨…⟩</c> as a list.</summary>
    private static IEnumerable<Rewording> Tuples(SyntaxNode step, SourceText text)
    {
        if (
            step
            is not { Name: "exact" or "refine", Children: [{ Name: "anonymousCtor", Children: [_, _, ..] fields }] }
        )
        {
            yield break;
        }

        var given = fields.TakeWhile(field => field.Name != "syntheticHole").ToList();
        if (given is [])
        {
            yield return new("split", new Edit(step.Span, "constructor"));
        }

        // A list would take in what follows a comma after the step.
        if (text.Bytes[step.Span.End..].StartsWith(","u8))
        {
            yield break;
        }

        var isLastPlain = given.Count == fields.Count && Tokens.Count(text.Slice(fields[^1].Span)) == 1;
        if (isLastPlain || given.Count == fields.Count - 1)
        {
            yield return new("exists", Before(fields[0], step, "exists "), After(fields[^2], step));
        }

        if (given.Count == fields.Count)
        {
            yield return new("use", Before(fields[0], step, "use "), After(fields[^1], step));
        }
    }

    private static string Unwrapped(string term) => term is ['(', .. var inner, ')'] ? inner : term;

    private static Edit Before(SyntaxNode kept, SyntaxNode whole, string replacement = "") =>
        new(whole.Span with { End = kept.Span.Start }, replacement);

    private static Edit After(SyntaxNode kept, SyntaxNode whole) => Edits.Deletion(kept.Span.End, whole.Span.End);
}
