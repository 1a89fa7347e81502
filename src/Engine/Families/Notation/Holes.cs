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
            .. Blanked("ends", terms.Where(term => term.Name == "calcSteps").SelectMany(Ends)),
            .. Blanked("restated", terms.SelectMany(Restated).SelectMany(PartsOf)),
            .. Blanked("argument", sorts.LongArgumentsIn(step)).Select(blank => blank.AsPlain()),
            .. Blanked("witness", terms.SelectMany(term => Witnesses(term, sorts))),
        ];
    }

    /// <summary>The ends of a <c>calc</c> that proves a claim, if that claim has them word for word.</summary>
    public static IEnumerable<Rewording> RepeatedEnds(SyntaxNode step, SourceText text)
    {
        if (step.Name != "calcTactic" || ClaimAbove(step) is not { } claim)
        {
            return [];
        }

        var ends = step.Children.Where(part => part.Name == "calcSteps").SelectMany(Ends);
        return from end in ends
            where
                !end.HoldsSequence
                && text.Flat(claim).Contains(text.Flat(end.Unparenthesized), StringComparison.Ordinal)
            select new Rewording("repeated ends", OnOneLine(end, text)).AsPlain();
    }

    /// <summary>What the nearest fact around a step states, or else its theorem.</summary>
    private static SyntaxNode? ClaimAbove(SyntaxNode step) =>
        step.Ancestors().Select(Fact.Of).OfType<Fact>().FirstOrDefault() is { } fact
            ? fact.Type
            : step.Command.Walk().FirstOrDefault(part => part.Name == "declSig")?.Children[^1];

    /// <summary>A hole for one side of a relation, which needs no line of its own.</summary>
    private static Edit OnOneLine(SyntaxNode side, SourceText text)
    {
        var (start, end) = side.Span;
        return side == side.Parent!.Children[0]
            ? new(new(start, text.Length - text.Bytes[end..].TrimStart(" \r\n"u8).Length), "_ ")
            : new(Removal.WithBlanksBefore(side.Span, text), " _");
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

    /// <summary>The first and the last term of a <c>calc</c>, which its goal gives.</summary>
    private static IEnumerable<SyntaxNode> Ends(SyntaxNode steps)
    {
        var first = steps.Children[0].Children is [{ Children: [var left, _] }, _] ? left : null;
        var last = steps.Children[^1].Children is [{ Children: [_, var right] }, _] ? right : null;
        return new[] { first, last }.OfType<SyntaxNode>();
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
