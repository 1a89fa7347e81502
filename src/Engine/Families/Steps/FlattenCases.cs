using System.Text;

namespace LeanPolish.Engine;

/// <summary>
/// Writes bullets and the cases of an <c>induction</c> or <c>cases</c> one after another, or lets equal cases share
/// their proof.
/// </summary>
/// <param name="mayTest">Whether it also makes the edits that need a trial.</param>
internal sealed class FlattenCases(bool mayTest = true) : SweepFamily("flatten_cases")
{
    public override bool HasFreeEdits => true;

    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (node is { Name: "cdot", Parent.IsBlock: true } && context.MayTrust(node) && Focus.IsNeedless(node, draft))
        {
            await context.OfferAsync(WithoutBullet(draft.Now(node), draft.Text), known: true);
        }

        if (!node.IsStep || node.Runs is [] || node.Children is not [.., { Name: "inductionAlts" or "matchAlts" } list])
        {
            return;
        }

        var cases = list.Children.Where(child => child is { Body: not null, Children.Count: > 1 }).ToList();
        var allHaveSteps =
            cases.Count == list.Children.Count && cases.TrueForAll(one => draft.Live(one.Body!).Count > 0);
        if (list.Name == "inductionAlts" && allHaveSteps && !draft.IsReplaced(list.Span))
        {
            var flattened = await FlattenAsync(node, new(node, list, draft), context);
            if (flattened)
            {
                return;
            }
        }

        await context.DeleteEachAsync(mayTest ? RepeatedProofs(cases, draft) : []);
    }

    /// <summary>A test would run all cases again at each level, so a regular split is left to the check.</summary>
    private async Task<bool> FlattenAsync(SyntaxNode step, CaseSplit split, SweepContext context)
    {
        Edit[] ways = [.. split.Nameless(), .. split.AsPatterns(), .. mayTest ? [] : split.Renamed()];
        Edit[] plain = [.. ways.OrderBy(way => Tokens.Count(way.Replacement))];
        if (plain is [var shortest, ..] && split.IsRegular && context.MayTrust(step))
        {
            return await context.OfferAsync(shortest, known: true);
        }

        return mayTest && await context.OfferFirstAsync([.. plain, split.Primed()]);
    }

    /// <summary>A comment after the bullet stays.</summary>
    private static Edit WithoutBullet(ByteSpan whole, SourceText text)
    {
        var inner = text.Slice(whole)[1..].TrimStart();
        var steps = whole with { Start = whole.End - Encoding.UTF8.GetByteCount(inner) };
        return new(whole, Indentation.Moved(text, steps, text.ColumnOf(whole.Start)));
    }

    /// <summary>The arrow and proof of each case that the next case repeats.</summary>
    private static IEnumerable<ByteSpan> RepeatedProofs(List<SyntaxNode> cases, Draft draft) =>
        from pair in cases.Zip(cases.Skip(1))
        where draft.TextOf(pair.First.Body!) == draft.TextOf(pair.Second.Body!)
        select new ByteSpan(pair.First.Children[^2].Span.End, pair.First.Span.End);
}
