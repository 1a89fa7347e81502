namespace LeanPolish.Engine;

/// <summary>What has to go with a tactic for the text around it to stay well formed.</summary>
internal static class Removal
{
    /// <summary>The span to delete, or null if the tactic is the only one in a place that needs one.</summary>
    public static ByteSpan? Of(SyntaxNode tactic, Draft draft)
    {
        if (tactic.Parent is { IsChain: true, Children: [var left, var right] })
        {
            return tactic == left ? draft.UpTo(left, right) : new ByteSpan(draft.Now(left).End, draft.Now(right).End);
        }

        var steps = tactic.IsStep ? draft.Live(tactic.Parent!) : [];
        if (steps.Count > 1)
        {
            return OfStep(tactic, steps, draft);
        }

        var wrapper = WrapperOf(tactic);
        return wrapper is null ? null : Of(wrapper, draft);
    }

    /// <summary>
    /// As <see cref="Of"/>, but a step on lines of its own takes along its comments and the blank lines below.
    /// </summary>
    public static ByteSpan? Tidy(SyntaxNode step, Draft draft)
    {
        var text = draft.Text;
        var own = draft.Now(step);
        var lines = OwnLines(own with { End = StepComments.EndBeside(own.End, text) }, text);
        if (lines is null || !step.IsStep)
        {
            return Of(step, draft);
        }

        if (draft.Next(step) is not { } next)
        {
            return Of(step, draft) is { } bare
                ? new(StepComments.EndBeside(bare.Start, text), StepComments.EndBeside(bare.End, text))
                : null;
        }

        var whole = WithSurroundings(lines.Value, text);
        var following = whole.End + text.Bytes[whole.End..].IndexOfAnyExcept((byte)' ');
        var canMoveUp = text.ColumnOf(following) == text.ColumnOf(draft.Now(next).Start);
        return canMoveUp && StepComments.AfterBullet(own.Start, text) is { } opening ? new(opening, following) : whole;
    }

    /// <summary>Whole lines, with the comments above them and the blank lines below.</summary>
    public static ByteSpan WithSurroundings(ByteSpan lines, SourceText text)
    {
        var end = lines.End;
        while (end < text.Length && string.IsNullOrWhiteSpace(text.Slice(text.LineAt(end))))
        {
            end = text.LineAt(end).End;
        }

        return new(StepComments.TopAbove(lines.Start, text), end);
    }

    public static ByteSpan WithBlanksBefore(ByteSpan span, SourceText text)
    {
        var lastWritten = text.Bytes[..span.Start].LastIndexOfAnyExcept(" \r\n"u8);
        return new ByteSpan(lastWritten + 1, span.End);
    }

    /// <summary>The parentheses, braces, <c>try</c> or <c>all_goals</c> that hold nothing but this tactic.</summary>
    public static SyntaxNode? WrapperOf(SyntaxNode tactic)
    {
        if (tactic.Parent is not { IsSequence: true, Children.Count: 1, Parent: { } outer } sequence)
        {
            return null;
        }

        if (outer.Name != "tacticSeq")
        {
            return sequence.Name == "tacticSeqBracketed" ? sequence : null;
        }

        return outer.Parent is { Name: "paren" or "tacticTry_" or "allGoals" or "anyGoals" } ? outer.Parent : null;
    }

    /// <summary>The whole lines of a span, if it shares them with nothing.</summary>
    public static ByteSpan? OwnLines(ByteSpan span, SourceText text)
    {
        var lines = new ByteSpan(text.LineAt(span.Start).Start, text.LineAt(span.End).End);
        var before = text.Slice(new ByteSpan(lines.Start, span.Start));
        var after = text.Slice(new ByteSpan(span.End, lines.End));
        return string.IsNullOrWhiteSpace(before + after) ? lines : null;
    }

    private static ByteSpan? OfStep(SyntaxNode step, List<SyntaxNode> steps, Draft draft)
    {
        var index = steps.IndexOf(step);
        if (index < 0)
        {
            return null;
        }

        if (index == steps.Count - 1)
        {
            return new ByteSpan(draft.Now(steps[index - 1]).End, draft.Now(step).End);
        }

        return OwnLines(draft.Now(step), draft.Text) ?? draft.UpTo(step, steps[index + 1]);
    }
}
