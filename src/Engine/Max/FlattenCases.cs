using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>
/// Writes the cases of an <c>induction</c> or <c>cases</c> one after another, or lets equal cases share their proof.
/// </summary>
internal sealed class FlattenCases : IRewriteFamily
{
    public string Name => "flatten_cases";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (!node.IsStep || node.Runs is [] || node.Children is not [.., { Name: "inductionAlts" or "matchAlts" } list])
        {
            return;
        }

        var cases = list.Children.Where(child => child is { Body: not null, Children.Count: > 1 }).ToList();
        var allHaveSteps =
            cases.Count == list.Children.Count && cases.TrueForAll(one => draft.Live(one.Body!).Count > 0);
        if (list.Name == "inductionAlts" && allHaveSteps)
        {
            var flattened = await sweep.OfferFirstAsync(Flattenings(node, list, draft));
            if (flattened)
            {
                return;
            }
        }

        await sweep.DeleteEachAsync(RepeatedProofs(cases, draft));
    }

    /// <summary>The cases in a row: first without their names, then with the names after a primed tactic.</summary>
    private static Edit[] Flattenings(SyntaxNode step, SyntaxNode list, Draft draft)
    {
        var whole = draft.Now(step);
        var lineBreak = draft.LineBreakAt(whole.Start);
        var hoisted = list.Children.Select(one => draft.Hoist(draft.Live(one.Body!), whole));
        var proofs = string.Concat(hoisted.Select(proof => lineBreak + proof.Replacement));

        var header = draft.Text.Slice(draft.UpTo(step, list)).TrimEnd();
        var primed = header.Insert(Identifiers.Head(header).Length, "'");
        var names = string.Join(' ', list.Children.SelectMany(one => NamesOf(one, draft)));
        return [new Edit(whole, header + proofs), new Edit(whole, $"{primed} with {names}{proofs}")];
    }

    /// <summary>The words after the bar and the constructor.</summary>
    private static IEnumerable<string> NamesOf(SyntaxNode one, Draft draft) =>
        draft.TextOf(one.Children[0]).Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(2);

    /// <summary>The arrow and proof of each case that the next case repeats.</summary>
    private static IEnumerable<ByteSpan> RepeatedProofs(List<SyntaxNode> cases, Draft draft) =>
        from pair in cases.Zip(cases.Skip(1))
        where draft.TextOf(pair.First.Body!) == draft.TextOf(pair.Second.Body!)
        select new ByteSpan(pair.First.Children[^2].Span.End, pair.First.Span.End);
}
