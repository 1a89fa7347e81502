namespace LeanPolish.Engine;

/// <summary>Drops the hints that an automatic tactic does without. An <c>only</c> and its list stay.</summary>
internal sealed class UnusedHints() : SweepFamily("prune_hints")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var text = context.Bench.Text;
        var hints = node is { IsTactic: true, Runs.Count: > 0 } ? HintList.Of(node, text) : [];
        if (hints is [] || !context.Draft.IsUntouched(node.Span) || !MayDoWithout(node, context.Draft))
        {
            return;
        }

        var kept = hints;
        foreach (var hint in Enumerable.Reverse(hints))
        {
            var span = kept.Count > 1 ? WithComma(hint, kept, context.Draft) : WholeList(node, hint, context.Draft);
            var dropped = span is not null && await context.OfferAsync(new Edit(span.Value, ""));
            kept = dropped ? kept.FindAll(other => other != hint) : kept;
        }
    }

    /// <summary>A rewrite that leaves goals may lose a rule only if automation follows.</summary>
    private static bool MayDoWithout(SyntaxNode tactic, Draft draft)
    {
        var next = tactic.IsStep ? draft.Next(tactic) : null;
        var closes = tactic.Runs.All(run => run.ClosesGoal);
        return closes || (next is not null && Tactics.Is(draft.TextOf(next), Trait.Automation));
    }

    private static ByteSpan WithComma(SyntaxNode hint, List<SyntaxNode> kept, Draft draft)
    {
        var index = kept.IndexOf(hint);
        return index == 0 ? draft.UpTo(hint, kept[1]) : new(draft.Now(kept[index - 1]).End, draft.Now(hint).End);
    }

    private static ByteSpan? WholeList(SyntaxNode tactic, SyntaxNode hint, Draft draft)
    {
        var (start, end) = draft.Now(hint);
        var before = draft.Text.Slice(new(draft.Now(tactic).Start, start));
        var isPlain = before.EndsWith(" [", StringComparison.Ordinal) && draft.Text.Bytes[end] == ']';
        var mayGo = isPlain && Tactics.Is(before, Trait.Automation) && !Identifiers.Occurs(before, "only");
        return mayGo ? new(start - " [".Length, end + 1) : null;
    }
}
