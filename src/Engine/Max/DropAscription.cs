using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops what Lean infers or does not need in a step: a fact's type or name, type ascriptions, parentheses.</summary>
internal sealed class DropAscription : IRewriteFamily
{
    public string Name => "drop_ascription";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var (draft, fact) = (sweep.Draft, Fact.Of(node));
        if (fact is { Type.Parent: { } typed } && Identifiers.Head(draft.TextOf(fact.Value)) != "by")
        {
            await sweep.DeleteAsync([
                [new(typed.Span.Start, sweep.Bench.Text.Bytes[..fact.Value.Span.Start].LastIndexOf(":="u8))],
            ]);
        }

        var bracketed = node.OwnNodes()
            .Select(term =>
                (Term: term, Inner: term.Children.FirstOrDefault(child => child.Span.Start > term.Span.Start))
            )
            .Where(pair => pair.Inner is not null)
            .ToList();
        static ByteSpan[] Outside(SyntaxNode term, SyntaxNode inner) =>
            [term.Span with { End = inner.Span.Start }, term.Span with { Start = inner.Span.End }];
        bool Atomic(SyntaxNode inner) => Identifiers.IsAtomic(sweep.Bench.Text.Slice(inner.Span));
        await sweep.DeleteAsync(
            bracketed
                .Where(pair => pair.Term.Kind == "Lean.Parser.Term.typeAscription")
                .Select(pair =>
                    Atomic(pair.Inner!)
                        ? Outside(pair.Term, pair.Inner!)
                        : [new(pair.Inner!.Span.End, pair.Term.Span.End - 1)]
                )
        );

        // Arguments and the bases of powers need their parentheses, so those are not worth asking about.
        await sweep.DeleteAsync(
            bracketed
                .Where(pair =>
                    pair.Term.Kind == "Lean.Parser.Term.paren"
                    && (Atomic(pair.Inner!) || CanStandBare(pair.Inner!, pair.Term.Parent!))
                )
                .Select(pair => Outside(pair.Term, pair.Inner!))
        );
        if (
            fact is { Label: { } label, HasBinders: false }
            && draft.Text.Slice(draft.After(node)) is var tail
            && !Identifiers.Occurs(tail, fact.Local.Name)
            && !Identifiers.Occurs(tail, "this")
        )
        {
            await sweep.DeleteAsync([
                [label.Span with { Start = label.Span.Start - 1 }],
            ]);
        }
    }

    private static bool CanStandBare(SyntaxNode inner, SyntaxNode outer) =>
        Binding(outer) < Binding(inner)
        || (Binding(outer) == Binding(inner) && outer.Span.Start + 1 == inner.Span.Start && outer.Name != "app");

    /// <summary>A rough order of precedence. It only spares questions; Lean has the say.</summary>
    private static int Binding(SyntaxNode term) =>
        term.Name switch
        {
            "app" or "proj" => 5,
            "«term_^_»" => 4,
            "«term_*_»" or "«term_/_»" or "«term_%_»" or "«term-_»" => 3,
            "«term_+_»" or "«term_-_»" => 2,
            _ when term.Name.StartsWith("«term_", StringComparison.Ordinal) => 1,
            _ => 0,
        };
}
