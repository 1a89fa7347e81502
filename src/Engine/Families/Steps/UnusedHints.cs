using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Drops the lemmas and hints that an automatic tactic does without. An <c>only</c> stays, and so does its list.</summary>
internal sealed class UnusedHints : IRewriteFamily
{
    public string Name => "prune_hints";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var text = sweep.Bench.Text;
        var hints = node is { IsTactic: true, Runs.Count: > 0 } ? HintList.Of(node, text) : [];
        if (hints is [] || !sweep.Draft.IsUntouched(node.Span) || !MayDoWithout(node, sweep.Draft))
        {
            return;
        }

        var kept = hints;
        foreach (var hint in Enumerable.Reverse(hints))
        {
            var span = kept.Count > 1 ? WithComma(hint, kept, sweep.Draft) : WholeList(node, hint, sweep.Draft);
            var dropped = span is not null && await sweep.OfferAsync(new Edit(span.Value, ""));
            kept = dropped ? kept.FindAll(other => other != hint) : kept;
        }
    }

    /// <summary>A rewrite that leaves goals may lose a rule only if automation follows.</summary>
    private static bool MayDoWithout(SyntaxNode tactic, Draft draft)
    {
        var next = tactic.IsStep ? draft.Next(tactic) : null;
        var closes = tactic.Runs.All(run => run.ClosesGoal);
        return closes || (next is not null && Automation.Starts(draft.TextOf(next)));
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
        var mayGo = isPlain && Automation.Starts(before) && !Identifiers.Occurs(before, "only");
        return mayGo ? new(start - " [".Length, end + 1) : null;
    }
}
