namespace LeanPolish.Engine;

/// <summary>
/// Drops the parts of a step's terms that Lean infers or nothing needs: arguments, binder types, premises, conjuncts.
/// </summary>
internal sealed class ShrinkTerms() : SweepFamily("shrink_terms")
{
    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var draft = context.Draft;
        var text = context.Bench.Text;
        var statement = Fact.Of(node)?.Type;
        foreach (var term in node.OwnNodes())
        {
            var inStatement = statement is not null && statement.Span.Contains(term.Span);
            var smaller = inStatement ? Weaker(term) : Shorter(term, text);
            var untyped = Binders.TypeOf(term, text).Select(type => new Edit(type, ""));
            foreach (var (span, replacement) in untyped.Concat(smaller))
            {
                if (draft.IsUntouched(span) && !draft.IsReplaced(term.Span))
                {
                    await context.OfferAsync(new Edit(draft.Now(span), replacement));
                }
            }
        }
    }

    /// <summary>A conjunction without one side, or an implication without its premise.</summary>
    private static Edit[] Weaker(SyntaxNode term)
    {
        if (term.Children is not [var left, var right])
        {
            return [];
        }

        var withoutLeft = Edits.Deletion(left.Span.Start, right.Span.Start);
        var withoutRight = Edits.Deletion(left.Span.End, right.Span.End);
        return term.Name switch
        {
            "«term_∧_»" => [withoutLeft, withoutRight],
            "arrow" => [withoutLeft],
            _ => [],
        };
    }

    private static IEnumerable<Edit> Shorter(SyntaxNode term, SourceText text)
    {
        if (term is { Name: "proj", Children: [var whole, ..] })
        {
            return [Edits.Deletion(whole.Span.End, term.Span.End)];
        }

        // Only a proof can do with fewer arguments; the terms inside its arguments cannot.
        var isApplication = term is { Name: "app", Children.Count: > 1 };
        if (!isApplication || term.Parent!.Name.StartsWith("«term", StringComparison.Ordinal))
        {
            return [];
        }

        var parts = term.Children;
        var truncated = parts.SkipLast(1).Select(kept => Edits.Deletion(kept.Span.End, term.Span.End));
        var inferred = parts.Skip(1).Select(argument => new Edit(argument.Span, "_"));
        return [.. truncated, .. inferred, .. InDotNotation(parts[0], parts[1], text)];
    }

    /// <summary>Turns <c>Space.f x</c> into <c>x.f</c>.</summary>
    private static Edit[] InDotNotation(SyntaxNode function, SyntaxNode argument, SourceText text)
    {
        var name = text.Slice(function.Span);
        if (function.Kind != "ident" || argument.Kind != "ident" || !name.Contains('.'))
        {
            return [];
        }

        var both = new ByteSpan(function.Span.Start, argument.Span.End);
        return [new Edit(both, text.Slice(argument.Span) + name[name.LastIndexOf('.')..])];
    }
}
