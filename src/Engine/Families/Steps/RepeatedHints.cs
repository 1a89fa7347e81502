namespace LeanPolish.Engine;

/// <summary>Drops a hint that its list has already. That needs no trial, however slow the tactic is.</summary>
internal sealed class RepeatedHints() : SweepFamily("prune_hints")
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var text = context.Bench.Text;
        if (!node.IsTactic || !draft.IsUntouched(node.Span) || !Tactics.Is(draft.TextOf(node), Trait.TakesHints))
        {
            return;
        }

        var hints = HintList.Of(node, text);
        var firsts = hints.DistinctBy(text.Flat).ToList();
        Edit[] repeats =
        [
            .. from pair in hints.Zip(hints.Skip(1))
            where !firsts.Contains(pair.Second)
            select Edits.Deletion(draft.Now(pair.First).End, draft.Now(pair.Second).End),
        ];
        if (repeats is not [])
        {
            await context.OfferPartsAsync(repeats, known: context.MayTrust(node));
        }
    }
}
