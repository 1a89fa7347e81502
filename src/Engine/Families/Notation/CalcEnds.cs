namespace LeanPolish.Engine;

/// <summary>The first and the last term of a <c>calc</c>, which its goal gives.</summary>
internal static class CalcEnds
{
    public static IEnumerable<SyntaxNode> Of(SyntaxNode steps)
    {
        var first = steps.Children[0].Children is [{ Children: [var left, _] }, _] ? left : null;
        var last = steps.Children[^1].Children is [{ Children: [_, var right] }, _] ? right : null;
        return new[] { first, last }.OfType<SyntaxNode>().Where(end => !end.HoldsSequence);
    }

    /// <summary>Holes for the ends in a step that a reader finds in the claim above them.</summary>
    public static IEnumerable<Rewording> Repeated(SyntaxNode step, SourceText text) =>
        from steps in step.OwnNodes()
        where steps.Name == "calcSteps"
        from end in Of(steps)
        where ProvesClaim(steps.Parent!) || IsInClaim(end, text)
        select new Rewording("repeated ends", Blanked(end, text)).AsPlain();

    /// <summary>Whether no step between a written claim and this proof has changed what is to be shown.</summary>
    private static bool ProvesClaim(SyntaxNode proof) =>
        proof.Parent switch
        {
            { IsSequence: true } steps => steps.Children.TakeWhile(step => step != proof).All(OnlyIntroduces)
                && ProvesClaim(steps),
            { Name: "tacticSeq" or "byTactic" or "classical" } outer => ProvesClaim(outer),
            _ => CloseTerm.IsProofOfKnownType(proof),
        };

    private static bool OnlyIntroduces(SyntaxNode step) =>
        step.Name is "intro" or "obtain" or "tacticLet__" or "tacticLet_" || Fact.Of(step) is not null;

    /// <summary>Whether the nearest fact around a term has it word for word, or else its theorem.</summary>
    private static bool IsInClaim(SyntaxNode term, SourceText text)
    {
        var claim = term.Ancestors().Select(Fact.Of).OfType<Fact>().FirstOrDefault() is { } fact
            ? fact.Type
            : term.Command.Walk().FirstOrDefault(part => part.Name == "declSig")?.Children[^1];
        return claim is not null
            && text.Flat(claim).Contains(text.Flat(term.Unparenthesized), StringComparison.Ordinal);
    }

    /// <summary>A hole for one side of a relation, which needs no line of its own.</summary>
    private static Edit Blanked(SyntaxNode side, SourceText text)
    {
        var (start, end) = side.Span;
        return side == side.Parent!.Children[0]
            ? new(new(start, text.Length - text.Bytes[end..].TrimStart(" \r\n"u8).Length), "_ ")
            : new(Removal.WithBlanksBefore(side.Span, text), " _");
    }
}
