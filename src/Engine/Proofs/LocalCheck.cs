using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Tests an edit from the nearest saved proof state, running only the rest of its block.</summary>
internal static class LocalCheck
{
    public static SyntaxNode? BlockAround(SyntaxNode node) =>
        node.Ancestors().Prepend(node).FirstOrDefault(candidate => candidate.IsBlock);

    /// <param name="bench">The elaborated text.</param>
    /// <param name="draft">Edits made so far. None of them may lie before the steps that this edit touches.</param>
    /// <param name="node">The node that the edit is for.</param>
    /// <param name="edit">An edit of the draft.</param>
    /// <param name="heartbeats">A tighter budget than the declaration's.</param>
    /// <param name="toTheEnd">Run the rest even if the edited steps leave the goals that they left before.</param>
    public static async Task<TryOutcome> RunAsync(
        Workbench bench,
        Draft draft,
        SyntaxNode node,
        Edit edit,
        long heartbeats = long.MaxValue,
        bool toTheEnd = false
    )
    {
        if (
            BlockAround(node) is not { } block
            || draft.Live(block).FindAll(step => draft.Now(step).Overlaps(edit.Span)) is not [var first, ..] touched
        )
        {
            return Verdict((await bench.CheckAsync(draft.Text.Splice(edit), whole: false)).Holds);
        }

        var last = touched[^1];
        var region = new ByteSpan(
            Math.Min(edit.Span.Start, draft.Now(first).Start),
            Math.Max(edit.Span.End, draft.Now(last).End)
        );
        var head =
            draft.Text.Slice(region with { End = edit.Span.Start })
            + edit.Replacement
            + draft.Text.Slice(region with { Start = edit.Span.End });
        var rest = Tactics(
            draft,
            region.End,
            draft.Text.Slice(new(region.End, Math.Max(region.End, draft.After(last).End)))
        );
        if (first.Runs[0].Summary.GoalsBefore == 0)
        {
            return Verdict(Tokens.Count(head) == 0);
        }

        var request = new TryRequest(
            first.Runs[0].Id,
            Tactics(draft, region.Start, head) ?? "skip",
            Math.Min(heartbeats, bench.Cost.AllowanceAt(node.Span.Start))
        )
        {
            Like = toTheEnd || rest is null || draft.IsMerged(last) ? null : last.Runs[0].Id,
            Rest = rest,
        };
        return await bench.TryAsync(node, first.Runs[0], request);
    }

    private static TryOutcome Verdict(bool holds) => new(holds ? TryStatus.Closed : TryStatus.Error, "", [], [], 0);

    /// <summary>The text at its own column, since layout decides how it parses; null if it holds no tactic.</summary>
    private static string? Tactics(Draft draft, int offset, string text)
    {
        text = text.TrimStart() is [';', ..]
            ? string.Concat(text.AsSpan(0, text.IndexOf(';')), " ", text.AsSpan(text.IndexOf(';') + 1))
            : text;
        return Tokens.Count(text) == 0 ? null : new string(' ', draft.Text.ColumnOf(offset)) + text;
    }
}
