namespace LeanPolish.Engine;

/// <summary>
/// Makes one step of two in a <c>calc</c>, so that the term between them goes. Where one step would be left, its proof
/// takes the place of the <c>calc</c>, since Lean reads what follows a lone step as further steps.
/// </summary>
internal sealed class MergeCalcSteps() : SweepFamily("merge_calc")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node.Name != "calcSteps" || CalcStep.AllOf(node, context.Draft) is not [.. var earlier, var later])
        {
            return;
        }

        var calc = node.Parent!;
        if (earlier is [])
        {
            await context.CountedAs("alone").OfferAsync(InPlaceOf(calc, later, [], context.Draft));
        }

        var left = earlier.Count + 1;
        foreach (var step in earlier.AsEnumerable().Reverse())
        {
            var merged = await MergeAsync(step, later, whole: left == 2 ? calc : null, context);
            left -= merged is null ? 0 : 1;
            later = merged ?? step;
        }
    }

    /// <param name="first">A step.</param>
    /// <param name="second">The next.</param>
    /// <param name="whole">Their <c>calc</c>, if it has no other steps.</param>
    /// <param name="context">Where the sweep is.</param>
    /// <returns>The step that they have become, if any.</returns>
    private static async Task<CalcStep?> MergeAsync(
        CalcStep first,
        CalcStep second,
        SyntaxNode? whole,
        SweepContext context
    )
    {
        var draft = context.Draft;
        if (first.RelationWith(second) is not { } relation)
        {
            return null;
        }

        var choices =
            from kept in new[] { second, first }
            from way in CalcProofs.For(kept, gone: kept == first ? second : first, draft)
            let parts = whole is null
                ? [.. Joining(first, second, kept, relation, draft), .. way.Parts]
                : new[] { InPlaceOf(whole, kept, way.Parts, draft) }
            orderby context.SavedBy(parts) descending
            select (kept, way.Kind, parts);
        foreach (var (kept, kind, parts) in choices)
        {
            if (await context.CountedAs(kind).OfferPartsAsync(parts))
            {
                return kept with { Left = first.Left, Relation = relation };
            }
        }

        return null;
    }

    /// <summary>The proof that stays keeps its place, since its layout may depend on that.</summary>
    private static Edit[] Joining(CalcStep first, CalcStep second, CalcStep kept, string relation, Draft draft)
    {
        var related = new Edit(first.Between(draft), first.Spaced(relation, draft));
        return kept == second
            ? [related with { Span = related.Span with { End = draft.Now(second.Right).Start } }]
            :
            [
                related,
                new(draft.Now(first.Right), draft.TextOf(second.Right)),
                Edits.Deletion(draft.Now(first.Proof).End, draft.Now(second.Proof).End),
            ];
    }

    /// <summary>The proof of a step, with some edits of it, in place of the whole <c>calc</c>.</summary>
    private static Edit InPlaceOf(SyntaxNode calc, CalcStep step, Edit[] ofProof, Draft draft)
    {
        var (start, end) = draft.Now(step.Proof);
        var within = Array.FindAll(ofProof, part => part.Span.Start >= start);
        var text = draft.Text.Splice(within);
        var proof = new ByteSpan(start, end + within.Sum(Edits.Growth));
        var tactics = calc.IsTactic ? CalcProofs.TacticsIn(text, proof) : null;

        var whole = draft.Now(calc);
        var moved = Indentation.Moved(text, tactics ?? proof, text.ColumnOf(whole.Start));
        return new(whole, calc.IsTactic && tactics is null ? $"exact {moved}" : moved);
    }
}
