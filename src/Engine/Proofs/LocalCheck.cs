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
        var touched = StepsTouched(draft, node, edit);
        if (touched is [])
        {
            return await CheckInFileAsync(bench, draft.Text.Splice(edit));
        }

        var first = touched[0];
        var last = touched[^1];
        var start = Math.Min(edit.Span.Start, draft.Now(first).Start);
        var end = Math.Max(edit.Span.End, draft.Now(last).End);

        var edited =
            draft.Text.Slice(new(start, edit.Span.Start))
            + edit.Replacement
            + draft.Text.Slice(new(edit.Span.End, end));
        var run = first.Runs[0];
        if (run.Summary.GoalsBefore == 0)
        {
            return Outcome(holds: Tokens.Count(edited) == 0);
        }

        var blockEnd = Math.Max(end, draft.After(last).End);
        var rest = Tactics(draft, end, draft.Text.Slice(new(end, blockEnd)));
        var mayStopEarly = !toTheEnd && rest is not null && !draft.IsMerged(last);
        var budget = Math.Min(heartbeats, bench.Cost.AllowanceAt(node.Span.Start));

        var request = new TryRequest(run.Id, Tactics(draft, start, edited) ?? "skip", budget)
        {
            Like = mayStopEarly ? last.Runs[0].Id : null,
            Rest = rest,
        };
        return await bench.TryAsync(node, run, request);
    }

    private static List<SyntaxNode> StepsTouched(Draft draft, SyntaxNode node, Edit edit)
    {
        var block = BlockAround(node);
        return block is null ? [] : draft.Live(block).FindAll(step => draft.Now(step).Overlaps(edit.Span));
    }

    private static async Task<TryOutcome> CheckInFileAsync(Workbench bench, SourceText edited)
    {
        if (!bench.Budget.Admit())
        {
            return Outcome(holds: false);
        }

        var check = await bench.CheckAsync(edited, whole: false);
        return Outcome(check.Holds);
    }

    private static TryOutcome Outcome(bool holds) => new(holds ? TryStatus.Closed : TryStatus.Error, "", [], [], 0);

    /// <summary>The text at its own column, since layout decides how it parses; null if it holds no tactic.</summary>
    private static string? Tactics(Draft draft, int offset, string text)
    {
        if (text.TrimStart().StartsWith(';'))
        {
            var separator = text.IndexOf(';');
            text = $"{text[..separator]} {text[(separator + 1)..]}";
        }

        return Tokens.Count(text) == 0 ? null : new string(' ', draft.Text.ColumnOf(offset)) + text;
    }
}
