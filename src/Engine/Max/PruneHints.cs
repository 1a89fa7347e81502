using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops what a tactic does not need of its hints, lemmas and locations.</summary>
internal sealed class PruneHints : IRewriteFamily
{
    public string Name => "prune_hints";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        if (node.Runs is [] || !node.IsTactic || Fact.Of(node) is not null)
        {
            return;
        }

        var text = sweep.Bench.Text;
        if (
            node.OwnNodes().FirstOrDefault(inner => inner.Name == "location") is { } location
            && location.Ancestors().First(outer => outer.Runs.Count > 0 && outer.Name != "location") == node
        )
        {
            await sweep.DeleteAsync([
                [WithBlanksBefore(text, location.Span)],
            ]);
            if (sweep.Draft.IsUntouched(location.Span))
            {
                await sweep.OfferAsync(new(sweep.Draft.Now(location), "at *"));
            }
        }

        if (
            HintList.Of(node, text) is not [var first, ..] items
            || !sweep.Draft.IsUntouched(new(first.Span.Start, items[^1].Span.End))
        )
        {
            return;
        }

        var open = text.Bytes[..first.Span.Start].LastIndexOf((byte)'[');
        var close = items[^1].Span.End + text.Bytes[items[^1].Span.End..].IndexOf((byte)']');
        var list = WithBlanksBefore(text, new(open, close + 1));
        var only = text.Bytes[..list.Start].EndsWith(" only"u8)
            ? new ByteSpan(list.Start - " only".Length, list.Start)
            : (ByteSpan?)null;
        if (Identifiers.Head(text.Slice(node.Span)) is not ("rw" or "rewrite" or "simp_rw" or "rwa"))
        {
            await sweep.DeleteAsync([
                [list with { Start = only?.Start ?? list.Start }],
            ]);
        }

        await sweep.DeleteAsync(
            items.Skip(1).Select((item, index) => new ByteSpan[] { new(items[index].Span.End, item.Span.End) })
        );
        if (
            sweep.Draft.Now(first).Length > 0
            && items.Skip(1).FirstOrDefault(item => sweep.Draft.Now(item).Length > 0) is { } second
        )
        {
            await sweep.OfferAsync(new(new(sweep.Draft.Now(first).Start, sweep.Draft.Now(second).Start), ""));
        }

        await sweep.DeleteAsync(
            only is null
                ? []
                :
                [
                    [only.Value],
                ]
        );
    }

    private static ByteSpan WithBlanksBefore(SourceText text, ByteSpan span) =>
        span with
        {
            Start = text.Bytes[..span.Start].LastIndexOfAnyExcept(" \r\n"u8) + 1,
        };
}
