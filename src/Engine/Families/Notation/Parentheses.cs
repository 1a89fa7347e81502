namespace LeanPolish.Engine;

/// <summary>The parentheses and type ascriptions of a step that it may do without.</summary>
internal static class Parentheses
{
    public static IEnumerable<Rewording> In(SyntaxNode step, SourceText text) =>
        [
            .. Bracketed(step, "typeAscription").Select(pair => WithoutAscription(pair.Term, pair.Inner, text)),
            .. Needless(step, text).Select(spans => Rewording.Deleting("parentheses", spans).AsPlain()),
            .. Bracketed(step, "paren").SelectMany(pair => AtEnd(pair.Term, pair.Inner)),
        ];

    public static bool IsOperator(SyntaxNode term) => term.Name.StartsWith("«term_", StringComparison.Ordinal);

    /// <summary>The <c>: T</c> of each <c>(t : T)</c>, with the parentheses if the term needs none.</summary>
    public static IEnumerable<ByteSpan[]> Ascriptions(SyntaxNode step, SourceText text) =>
        Bracketed(step, "typeAscription").Select(pair => Ascription(pair.Term, pair.Inner, text));

    /// <summary>Arguments and the bases of powers need their parentheses, so those are not tried.</summary>
    public static IEnumerable<ByteSpan[]> Needless(SyntaxNode step, SourceText text) =>
        from pair in Bracketed(step, "paren")
        where IsAtomic(pair.Inner, text) || CanStandBare(pair.Inner, pair.Term.Parent!)
        select Outside(pair.Term, pair.Inner);

    /// <summary>What a term has before and after the one within it.</summary>
    public static ByteSpan[] Outside(SyntaxNode term, SyntaxNode inner) =>
        [new(term.Span.Start, inner.Span.Start), new(inner.Span.End, term.Span.End)];

    private static ByteSpan[] Ascription(SyntaxNode term, SyntaxNode inner, SourceText text) =>
        IsAtomic(inner, text) || CanStandBare(inner, term.Parent!)
            ? Outside(term, inner)
            : [new(inner.Span.End, term.Span.End - 1)];

    /// <summary>One ascription around another shows a reader that there is a cast.</summary>
    private static Rewording WithoutAscription(SyntaxNode term, SyntaxNode inner, SourceText text)
    {
        var spans = Ascription(term, inner, text);
        var shorter = Rewording.Deleting(spans is [_] ? "type in parentheses" : "ascription", spans);
        return inner.Name == "typeAscription" ? shorter : shorter.AsPlain();
    }

    /// <summary>What ends its term needs none if it starts with a keyword, and otherwise only <c>$</c>.</summary>
    private static Rewording[] AtEnd(SyntaxNode term, SyntaxNode inner)
    {
        var outer = term.Parent!;
        var brackets = Outside(term, inner);
        if (outer.Name != "app")
        {
            var wouldRegroup = IsOperator(inner) && Binding(outer) > 1;
            return outer.Name == "proj" || IsLeftOfOperator(term) || wouldRegroup
                ? []
                : [Rewording.Deleting("last parentheses", brackets).AsPlain()];
        }

        if (outer.Children[^1] != term || IsLeftOfOperator(outer))
        {
            return [];
        }

        if (inner.Name == "fun")
        {
            return [Rewording.Deleting("function", brackets).AsPlain()];
        }

        return IsOperator(outer.Parent!) ? [] : [new("dollar", new Edit(brackets[0], "$ "), new Edit(brackets[1], ""))];
    }

    private static bool IsLeftOfOperator(SyntaxNode term) =>
        IsOperator(term.Parent!) && term.Parent!.Children[^1] != term;

    /// <summary>The step's terms of one kind, each with the term that follows its opening bracket.</summary>
    private static IEnumerable<(SyntaxNode Term, SyntaxNode Inner)> Bracketed(SyntaxNode step, string name) =>
        from term in step.OwnNodes()
        where term.Kind == $"Lean.Parser.Term.{name}"
        from inner in term.Children.Where(child => child.Span.Start > term.Span.Start).Take(1)
        select (term, inner);

    private static bool IsAtomic(SyntaxNode term, SourceText text) =>
        term.Name is "proj" or "paren" or "typeAscription" or "anonymousCtor" or "coeNotation" or "«term∅»"
        || Identifiers.IsAtomic(text.Slice(term.Span));

    private static bool CanStandBare(SyntaxNode inner, SyntaxNode outer)
    {
        var isLeftOperand = outer.Span.Start + 1 == inner.Span.Start && outer.Name != "app" && inner.Name != "app";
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
            _ => IsOperator(term) ? 1 : 0,
        };
}
