using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>What has to go with a tactic for the text around it to stay well formed.</summary>
internal static class Removal
{
    /// <summary>The span to delete, or null if the tactic is the only one in a place that needs one.</summary>
    public static ByteSpan? Of(SyntaxNode tactic, Draft draft) =>
        tactic.Parent switch
        {
            { IsChain: true, Children: [var left, var right] } => tactic == right
                ? new(draft.Now(left).End, draft.Now(right).End)
                : new ByteSpan(draft.Now(left).Start, draft.Now(right).Start),
            { IsSequence: true } sequence when draft.Live(sequence) is { Count: > 1 } steps => OfStep(
                steps,
                steps.IndexOf(tactic),
                draft
            ),
            _ => WrapperOf(tactic) is { } wrapper ? Of(wrapper, draft) : null,
        };

    /// <summary>As <see cref="Of"/>, but a step on lines of its own takes along the comments above it and the blank lines below.</summary>
    public static ByteSpan? Tidy(SyntaxNode step, Draft draft)
    {
        var (text, found) = (draft.Text, Of(step, draft));
        if (found is not { } span || span != OwnLines(draft.Now(step), text))
        {
            return found;
        }

        // A line that starts with dashes may also be the end of a block comment.
        while (
            text.LineAt(span.Start - 1) is var above
            && text.Slice(above).Trim() is ['-', '-', ..] comment
            && !comment.Contains("-/", StringComparison.Ordinal)
        )
        {
            span = span with { Start = above.Start };
        }

        while (text.LineAt(span.End) is { Length: > 0 } below && string.IsNullOrWhiteSpace(text.Slice(below)))
        {
            span = span with { End = below.End };
        }

        return span;
    }

    /// <summary>The parentheses, braces, <c>try</c> or <c>all_goals</c> that hold nothing but this tactic.</summary>
    public static SyntaxNode? WrapperOf(SyntaxNode tactic) =>
        tactic.Parent switch
        {
            {
                IsSequence: true,
                Children.Count: 1,
                Parent:
                { Name: "tacticSeq", Parent: { Name: "paren" or "tacticTry_" or "allGoals" or "anyGoals" } wrapper }
            } => wrapper,
            { Name: "tacticSeqBracketed", Children.Count: 1, Parent.Name: not "tacticSeq" } braces => braces,
            _ => null,
        };

    /// <summary>The whole lines of a span, if it shares them with nothing.</summary>
    public static ByteSpan? OwnLines(ByteSpan span, SourceText text)
    {
        var lines = new ByteSpan(text.LineAt(span.Start).Start, text.LineAt(span.End).End);
        return string.IsNullOrWhiteSpace(
            text.Slice(lines with { End = span.Start }) + text.Slice(lines with { Start = span.End })
        )
            ? lines
            : null;
    }

    private static ByteSpan? OfStep(List<SyntaxNode> steps, int index, Draft draft) =>
        index < 0 ? null
        : index == steps.Count - 1 ? new(draft.Now(steps[index - 1]).End, draft.Now(steps[index]).End)
        : OwnLines(draft.Now(steps[index]), draft.Text)
            ?? new ByteSpan(draft.Now(steps[index]).Start, draft.Now(steps[index + 1]).Start);
}
