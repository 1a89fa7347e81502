namespace LeanPolish.Engine;

/// <summary>Turns <c>simpa […] using t</c> into <c>exact t</c>, where it only unfolded definitions.</summary>
internal sealed class ExactForSimpa() : SweepFamily("swap_step", SkipFlag.Phase1)
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node is not { Name: "simpa", IsTactic: true, Runs: not [] })
        {
            return;
        }

        var draft = context.Draft;
        var word = Identifiers.SpansOf("using", draft.Text, draft.Now(node)).Take(1);
        var edits = word.Select(span => new Edit(span with { Start = draft.Now(node).Start }, "exact"));
        await context.CountedAs("exact").OfferFirstAsync(edits);
    }
}
