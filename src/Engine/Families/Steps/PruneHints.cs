namespace LeanPolish.Engine;

/// <summary>Drops what a tactic does not need of its hints, lemmas and locations.</summary>
internal sealed class PruneHints() : SweepFamily("prune_hints")
{
    public override bool JoinsEdits(SyntaxNode earlier, SyntaxNode later) => earlier == later;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        if (node.Runs is [] || !node.IsTactic || Fact.Of(node) is not null)
        {
            return;
        }

        await PruneLocationAsync(node, context);

        var items = HintList.Of(node, context.Bench.Text);
        if (items.Count > 0 && context.Draft.IsUntouched(new ByteSpan(items[0].Span.Start, items[^1].Span.End)))
        {
            await PruneListAsync(node, items, context);
        }
    }

    /// <summary>Drops the tactic's own <c>at h</c>, or else shortens it to <c>at *</c>.</summary>
    private static async Task PruneLocationAsync(SyntaxNode tactic, SweepContext context)
    {
        var location = tactic.OwnNodes().FirstOrDefault(inner => inner.Name == "location");
        var owner = location?.Ancestors().First(outer => outer.Runs.Count > 0 && outer.Name != "location");
        if (location is null || owner != tactic)
        {
            return;
        }

        await context.CountedAs("location").DeleteOneAsync(Removal.WithBlanksBefore(location.Span, context.Bench.Text));
        if (context.Draft.IsUntouched(location.Span))
        {
            await context.CountedAs("everywhere").OfferAsync(new Edit(context.Draft.Now(location), "at *"));
        }
    }

    /// <summary>Drops the whole list, or what <c>simp</c> knows anyway, or single items and <c>only</c>.</summary>
    private static async Task PruneListAsync(SyntaxNode tactic, List<SyntaxNode> items, SweepContext context)
    {
        var text = context.Bench.Text;
        var list = Removal.WithBlanksBefore(WithBrackets(text, items), text);
        var only = OnlyBefore(text, list);
        var head = Identifiers.Head(text.Slice(tactic.Span));
        var hints = items.ConvertAll(item => text.Flat(item));
        var roles = new HintRoles(context.Bench, tactic.Runs[0]);
        var needed = await roles.WithoutAsync(hints, Role.SimpLemma);
        var global = await roles.WithoutAsync(needed, Role.Hypothesis);
        if (head is not ("rw" or "rewrite" or "simp_rw" or "rwa"))
        {
            var variant = needed is [] ? "known list" : "list";
            await context.CountedAs(variant).DeleteOneAsync(new ByteSpan(only.Start, list.End));
        }

        var call = new ByteSpan(tactic.Span.Start, list.End);
        var knowsSome = needed.Count < hints.Count;
        var simplifier = SimplifierFor(head, context.Bench.Options);
        if (simplifier is "simp" && needed.Count - global.Count > 1)
        {
            await OfferCallAsync(
                call,
                HintList.Attach(simplifier, ["*", .. global]),
                context.CountedAs("all hypotheses")
            );
        }

        if (simplifier is not null && knowsSome)
        {
            await OfferCallAsync(call, HintList.Attach(simplifier, needed), context.CountedAs("known"));
        }

        if (!context.Draft.IsUntouched(list))
        {
            return;
        }

        await PruneItemsAsync(items, context.CountedAs("item"));
        if (only.Length > 0 && !knowsSome)
        {
            await context.CountedAs("only").DeleteOneAsync(only);
        }
    }

    private static async Task OfferCallAsync(ByteSpan call, string other, SweepContext context)
    {
        if (context.Draft.IsUntouched(call))
        {
            await context.OfferAsync(new Edit(context.Draft.Now(call), other));
        }
    }

    /// <summary>The tactic that does this one's work with the lemmas of <c>simp</c> at hand.</summary>
    private static string? SimplifierFor(string head, PolishOptions options) =>
        head switch
        {
            "rw" or "simp_rw" or "dsimp" when !options.SkipPhase1 => "simp",
            "simp" or "simp_all" or "simpa" or "norm_num" => head,
            _ => null,
        };

    /// <summary>A later item goes with the comma before it, and the first with the comma after it.</summary>
    private static async Task PruneItemsAsync(List<SyntaxNode> items, SweepContext context)
    {
        var later = items.Zip(items.Skip(1), (previous, item) => new ByteSpan(previous.Span.End, item.Span.End));
        await context.DeleteEachAsync(later);

        var draft = context.Draft;
        var second = items.Skip(1).FirstOrDefault(draft.IsLive);
        if (draft.IsLive(items[0]) && second is not null)
        {
            await context.OfferAsync(new Edit(draft.UpTo(items[0], second), ""));
        }
    }

    private static ByteSpan WithBrackets(SourceText text, List<SyntaxNode> items)
    {
        var end = items[^1].Span.End;
        var open = text.Bytes[..items[0].Span.Start].LastIndexOf((byte)'[');
        var close = end + text.Bytes[end..].IndexOf((byte)']');
        return new ByteSpan(open, close + 1);
    }

    /// <summary>Empty if there is none.</summary>
    private static ByteSpan OnlyBefore(SourceText text, ByteSpan list)
    {
        var word = " only"u8;
        var length = text.Bytes[..list.Start].EndsWith(word) ? word.Length : 0;
        return new ByteSpan(list.Start - length, list.Start);
    }
}
