using System.Text;

namespace LeanPolish.Engine;

/// <summary>The types of bound variables, and the variables that a function can do without.</summary>
internal static class Binders
{
    private static readonly byte[][] AfterType = [.. new[] { ",", " =>", " ↦", " |" }.Select(Encoding.UTF8.GetBytes)];

    public static IEnumerable<Rewording> In(SyntaxNode step, SourceText text, TermSorts sorts) =>
        [
            .. step.OwnNodes().SelectMany(node => Nameless(node, text)),
            .. step.OwnNodes()
                .SelectMany(node => TypeOf(node, text))
                .Select(type => Rewording.Deleting("type", type).AsPlain()),
            .. WithoutTypeOfDefinition(step, text),
            .. step.OwnNodes().SelectMany(node => Bare(node, sorts)),
        ];

    /// <summary>The <c>: T</c> of <c>∀ x : T,</c> and its like, if the term is that <c>T</c>.</summary>
    public static ByteSpan[] TypeOf(SyntaxNode term, SourceText text)
    {
        var (start, end) = term.Span;
        var colon = " : "u8;
        var isType = text.Bytes[..start].EndsWith(colon) && AfterType.Any(mark => text.Bytes[end..].StartsWith(mark));
        return isType ? [new(start - colon.Length, end)] : [];
    }

    /// <summary><c>let x := v</c> for <c>let x : T := v</c>. A function's type tells a reader its domain.</summary>
    private static IEnumerable<Rewording> WithoutTypeOfDefinition(SyntaxNode step, SourceText text) =>
        from part in step.Name.StartsWith("tacticLet", StringComparison.Ordinal) ? step.OwnNodes() : []
        where part is { Name: "typeSpec", Parent.Name: "letIdDecl" }
        let shorter = Rewording.Deleting("definition", Removal.WithBlanksBefore(part.Span, text))
        select part.Parent!.Children[^1].Name == "fun" ? shorter : shorter.AsPlain();

    /// <summary><c>(x y : T)</c> as <c>x y</c>, and <c>{x : T}</c> as <c>{x}</c>, but not for a hypothesis.</summary>
    private static Rewording[] Bare(SyntaxNode binder, TermSorts sorts)
    {
        var isBinder = binder.Name is "explicitBinder" or "bracketedExplicitBinders" or "implicitBinder";
        if (!isBinder || binder.Children is not [var first, .., _] parts || !sorts.IsValue(first))
        {
            return [];
        }

        var type = new ByteSpan(parts[^2].Span.End, binder.Span.End);
        return binder.Name == "implicitBinder"
            ? [Rewording.Deleting("implicit binder", type with { End = type.End - 1 })]
            : [Rewording.Deleting("binder", binder.Span with { End = first.Span.Start }, type)];
    }

    /// <summary><c>(fun x => f x)</c> as <c>(f)</c>, or with <c>·</c> for the one mention of its variable.</summary>
    private static IEnumerable<Rewording> Nameless(SyntaxNode function, SourceText text)
    {
        if (function is not { Name: "fun", Children: [{ Children: [{ Kind: "ident" } bound, .., var body] } parts] })
        {
            yield break;
        }

        var hasOneVariable = parts.Children is [_, _] or [_, { Name: "typeSpec" }, _];
        if (!hasOneVariable || Identifiers.SpansOf(text.Slice(bound.Span), text, body.Span) is not [var use])
        {
            yield break;
        }

        var head = Edits.Deletion(function.Span.Start, body.Span.Start);
        if (body is { Name: "app", Children: [.., var before, var last] } && last.Span == use)
        {
            yield return new Rewording("eta", head, Edits.Deletion(before.Span.End, use.End)).AsPlain();
        }

        var isNested = body.Walk().Any(node => node.Span.Contains(use) && (node.Name == "paren" || node.IsSequence));
        if (function.Parent!.Name == "paren" && !isNested)
        {
            yield return new Rewording("dot", head, new Edit(use, "·")).AsPlain();
        }
    }
}
