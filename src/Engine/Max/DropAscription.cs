using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Drops what Lean infers or does not need in a step: a fact's type or name, type ascriptions, parentheses.
/// </summary>
internal sealed class DropAscription : IRewriteFamily
{
    public string Name => "drop_ascription";

    public bool AfterChildren => true;

    public bool HasFreeEdits => true;

    public bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (!node.IsStep || node.Runs is [])
        {
            return;
        }

        var fact = Fact.Of(node);
        if (fact is not null)
        {
            await DropTypeAsync(fact, sweep);
        }

        var text = sweep.Bench.Text;
        sweep.Variant = "ascriptions";
        await sweep.DeleteAsync(Ascriptions(node, text));
        sweep.Variant = "parentheses";
        await sweep.DeleteAsync(Parentheses(node, text));
        if (fact is not null)
        {
            sweep.Variant = "name";
            await DropNameAsync(fact, sweep);
        }
    }

    /// <summary>A term shows its own type, and a <c>by</c> block does not.</summary>
    private static async Task DropTypeAsync(Fact fact, Sweep sweep)
    {
        if (fact.Type?.Parent is not { } typed || Identifiers.Head(sweep.Draft.TextOf(fact.Value)) == "by")
        {
            return;
        }

        var assignment = sweep.Bench.Text.Bytes[..fact.Value.Span.Start].LastIndexOf(":="u8);
        await sweep.DeleteOneAsync(new ByteSpan(typed.Span.Start, assignment));
    }

    /// <summary>A fact without a name is called <c>this</c>, so neither may be mentioned later.</summary>
    private static async Task DropNameAsync(Fact fact, Sweep sweep)
    {
        if (fact is not { Label: { } label, HasBinders: false })
        {
            return;
        }

        var draft = sweep.Draft;
        if (!draft.IsNamedAfter(fact.Step, fact.Local.Name) && !draft.IsNamedAfter(fact.Step, "this"))
        {
            var name = new ByteSpan(label.Span.Start - 1, label.Span.End);
            if (draft.IsUntouched(name))
            {
                await sweep.OfferAsync(new Edit(draft.Now(name), ""), known: sweep.MayTrust(fact.Step));
            }
        }
    }

    /// <summary>The <c>: T</c> of each <c>(t : T)</c>, with the parentheses if the term is atomic.</summary>
    private static IEnumerable<ByteSpan[]> Ascriptions(SyntaxNode step, SourceText text)
    {
        foreach (var (term, inner) in Bracketed(step, "Lean.Parser.Term.typeAscription"))
        {
            var type = new ByteSpan(inner.Span.End, term.Span.End - 1);
            yield return IsAtomic(inner, text) ? Outside(term, inner) : [type];
        }
    }

    /// <summary>
    /// Arguments and the bases of powers need their parentheses, so those are not worth asking about.
    /// </summary>
    private static IEnumerable<ByteSpan[]> Parentheses(SyntaxNode step, SourceText text)
    {
        foreach (var (term, inner) in Bracketed(step, "Lean.Parser.Term.paren"))
        {
            if (IsAtomic(inner, text) || CanStandBare(inner, term.Parent!))
            {
                yield return Outside(term, inner);
            }
        }
    }

    /// <summary>The step's terms of one kind, each with the term that follows its opening bracket.</summary>
    private static IEnumerable<(SyntaxNode Term, SyntaxNode Inner)> Bracketed(SyntaxNode step, string kind) =>
        from term in step.OwnNodes()
        where term.Kind == kind
        from inner in term.Children.Where(child => child.Span.Start > term.Span.Start).Take(1)
        select (term, inner);

    private static ByteSpan[] Outside(SyntaxNode term, SyntaxNode inner) =>
        [new(term.Span.Start, inner.Span.Start), new(inner.Span.End, term.Span.End)];

    private static bool IsAtomic(SyntaxNode term, SourceText text) => Identifiers.IsAtomic(text.Slice(term.Span));

    private static bool CanStandBare(SyntaxNode inner, SyntaxNode outer)
    {
        var isLeftOperand = outer.Span.Start + 1 == inner.Span.Start && outer.Name != "app";
        return Binding(outer) < Binding(inner) || (Binding(outer) == Binding(inner) && isLeftOperand);
    }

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
