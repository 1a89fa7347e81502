using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops the parts of a step's terms that Lean infers or nothing needs: arguments, binder types, premises, conjuncts.</summary>
internal sealed class ShrinkTerms : IRewriteFamily
{
    public string Name => "shrink_terms";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var (draft, statement) = (sweep.Draft, Fact.Of(node)?.Type);
        foreach (var term in node.IsStep && node.Runs is not [] ? node.OwnNodes() : [])
        {
            var inStatement = statement?.Span.Contains(term.Span) == true;
            foreach (
                var (span, replacement) in WithoutBinderType(term, sweep.Bench.Text)
                    .Concat(inStatement ? Weaker(term) : Shorter(term, sweep.Bench.Text))
            )
            {
                if (draft.IsUntouched(span) && !draft.IsReplaced(term.Span))
                {
                    await sweep.OfferAsync(new(draft.Now(span), replacement));
                }
            }
        }
    }

    private static Edit[] WithoutBinderType(SyntaxNode term, SourceText text) =>
        text.Bytes[..term.Span.Start].EndsWith(" : "u8) && text.Bytes[term.Span.End..].StartsWith((byte)',')
            ? [new(term.Span with { Start = term.Span.Start - " : ".Length }, "")]
            : [];

    private static Edit[] Weaker(SyntaxNode term) =>
        term switch
        {
            { Name: "«term_∧_»", Children: [var left, var right] } =>
            [
                new(new(left.Span.Start, right.Span.Start), ""),
                new(new(left.Span.End, right.Span.End), ""),
            ],
            { Name: "arrow", Children: [var premise, var conclusion] } =>
            [
                new(new(premise.Span.Start, conclusion.Span.Start), ""),
            ],
            _ => [],
        };

    private static IEnumerable<Edit> Shorter(SyntaxNode term, SourceText text)
    {
        if (term is { Name: "proj", Children: [var whole, ..] })
        {
            yield return new(term.Span with { Start = whole.Span.End }, "");
        }

        // Only a proof can do with fewer arguments; the terms inside its arguments cannot.
        if (
            term is not { Name: "app", Children: [var function, var first, ..] parts }
            || term.Parent!.Name.StartsWith("«term", StringComparison.Ordinal)
        )
        {
            yield break;
        }

        foreach (var kept in parts.SkipLast(1))
        {
            yield return new(term.Span with { Start = kept.Span.End }, "");
        }

        foreach (var argument in parts.Skip(1))
        {
            yield return new(argument.Span, "_");
        }

        if (
            first.Kind == "ident"
            && function.Kind == "ident"
            && text.Slice(function.Span) is var name
            && name.Contains('.')
        )
        {
            yield return new(
                new(function.Span.Start, first.Span.End),
                text.Slice(first.Span) + name[name.LastIndexOf('.')..]
            );
        }
    }
}
