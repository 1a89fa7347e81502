using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Writes the cases of an <c>induction</c> or <c>cases</c> one after another, or lets equal cases share their proof.</summary>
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
        if (
            list.Name == "inductionAlts"
            && cases.Count == list.Children.Count
            && cases.TrueForAll(one => draft.Live(one.Body!) is not [])
        )
        {
            var header = draft.Text.Slice(draft.Now(node.Span with { End = list.Span.Start })).TrimEnd();
            var line = draft.LineBreakAt(draft.Now(node).Start);
            var proofs = string.Concat(
                cases.Select(one => line + draft.Hoist(draft.Live(one.Body!), draft.Now(node)).Replacement)
            );
            var names = cases.SelectMany(one =>
                draft.TextOf(one.Children[0]).Split(' ', StringSplitOptions.RemoveEmptyEntries).Skip(2)
            );
            var named = $"{header.Insert(Identifiers.Head(header).Length, "'")} with {string.Join(' ', names)}";
            if (
                await sweep.OfferAsync(new(draft.Now(node), header + proofs))
                || await sweep.OfferAsync(new(draft.Now(node), named + proofs))
            )
            {
                return;
            }
        }

        await sweep.DeleteAsync(
            from pair in cases.Zip(cases.Skip(1))
            where draft.TextOf(pair.First.Body!) == draft.TextOf(pair.Second.Body!)
            select new ByteSpan[] { new(pair.First.Children[^2].Span.End, pair.First.Span.End) }
        );
    }
}
