namespace LeanPolish.Engine;

/// <summary>The terms of a step that Lean may be able to fill in itself, the outermost first.</summary>
internal static class Holes
{
    public static IEnumerable<Rewording> In(SyntaxNode step, TermSorts sorts)
    {
        var terms = TermSorts.NodesOf(step).ToList();
        return
        [
            .. terms.Where(term => term is { Name: "namedArgument", Parent.Name: "app" }).Select(WithoutNamedArgument),
            .. sorts.CallsIn(step).SelectMany(call => WithoutLastArguments(call, sorts)),
            .. Blanked("ends", terms.Where(term => term.Name == "calcSteps").SelectMany(CalcEnds.Of)),
            .. Blanked("restated", terms.SelectMany(Restated).SelectMany(PartsOf)),
            .. Blanked("argument", sorts.LongArgumentsIn(step)).Select(blank => blank.AsPlain()),
            .. Blanked("witness", terms.SelectMany(term => Witnesses(term, sorts))),
        ];
    }

    private static IEnumerable<Rewording> Blanked(string kind, IEnumerable<SyntaxNode> terms) =>
        terms.Where(term => !term.HoldsSequence).Select(term => new Rewording(kind, new Edit(term.Span, "_")));

    /// <summary>A rewrite finds the values after the last proof, and <c>..</c> asks for them elsewhere.</summary>
    private static Rewording[] WithoutLastArguments(SyntaxNode call, TermSorts sorts)
    {
        var kept = call.Children.Last(part => part == call.Children[0] || !sorts.IsValue(part));
        var values = new ByteSpan(kept.Span.End, call.Span.End);
        var isRule = call.Parent!.Name is "rwRule" or "simpLemma" or "apply";
        var shorter = isRule ? Rewording.Deleting("rule", values).AsPlain() : new("ellipsis", new Edit(values, " .."));
        return values.Length == 0 ? [] : [shorter];
    }

    private static Rewording WithoutNamedArgument(SyntaxNode argument)
    {
        var before = argument.Parent!.Children.TakeWhile(part => part != argument).Last();
        return new Rewording("named", Edits.Deletion(before.Span.End, argument.Span.End)).AsPlain();
    }

    /// <summary>A statement that the goal or a proof term also gives.</summary>
    private static IEnumerable<SyntaxNode> Restated(SyntaxNode node) =>
        node switch
        {
            { Name: "calcStep" or "calcFirstStep", Children: [var claim, { IsBy: false }] } => [claim],
            { Name: "show" or "tacticShow_" or "change", IsTactic: true, Children: [var claim, ..] } => [claim],
            { Name: "show", Children: [var claim, { Name: "fromTerm", Children: [{ IsBy: false }] }] } => [claim],
            _ => Fact.Of(node) is { Type: { } claim, Value.IsBy: false } ? [claim] : [],
        };

    private static IEnumerable<SyntaxNode> PartsOf(SyntaxNode claim) =>
        claim
            .Walk(node => !node.IsSequence)
            .Skip(1)
            .Where(part =>
                part.Parent!.Name == "app" ? part != part.Parent.Children[0] : Parentheses.IsOperator(part.Parent)
            );

    private static IEnumerable<SyntaxNode> Witnesses(SyntaxNode term, TermSorts sorts) =>
        term.Name == "anonymousCtor" ? term.Children.SkipLast(1).Where(sorts.IsValue) : [];
}
