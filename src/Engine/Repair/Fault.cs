namespace LeanPolish.Engine;

/// <summary>An error, and the step that raised it in the smallest block that has goals of its own to close.</summary>
internal sealed record Fault(Problem Error, SyntaxNode Step)
{
    public SyntaxNode Block => Step.Parent!;

    public Run Run => Step.Runs[0];

    public IReadOnlyList<SyntaxNode> Before => [.. Block.Children.TakeWhile(other => other != Step)];

    /// <summary>From the step to the end of its block.</summary>
    public ByteSpan Tail => TailFrom(Step);

    /// <summary>Whether the step ends its block, ran, and left goals.</summary>
    public bool LeavesGoals { get; private init; }

    /// <summary>When Lean met it. Goals that are left come after all else in their block.</summary>
    public int Place => LeavesGoals ? Tail.End : Step.Span.Start;

    /// <summary>The smallest tactic in the step that holds the error.</summary>
    public SyntaxNode Tactic => Step.Walk().LastOrDefault(node => node.IsTactic && Holds(node, Error.Offset)) ?? Step;

    /// <summary>The steps of the enclosing blocks that hold this one, from the nearest outwards.</summary>
    public IEnumerable<SyntaxNode> OuterSteps => Step.Ancestors().Where(IsOwnStep);

    /// <returns>Null if the error is in no step.</returns>
    public static Fault? Of(Problem error, SyntaxNode command)
    {
        var innermost = command.Walk().LastOrDefault(node => Holds(node, error.Offset));
        if (innermost is null)
        {
            return null;
        }

        var unfinished = error.Message.StartsWith("unsolved goals", StringComparison.Ordinal)
            ? UnfinishedStepAt(innermost, error.Offset)
            : null;
        if (unfinished is not null)
        {
            return new(error, unfinished) { LeavesGoals = true };
        }

        var step = innermost.Ancestors().Prepend(innermost).FirstOrDefault(IsOwnStep);
        return step is null ? null : new(error, step);
    }

    public static ByteSpan TailFrom(SyntaxNode step) => new(step.Span.Start, step.Parent!.Children[^1].Span.End);

    public static bool Holds(SyntaxNode node, int offset) => node.Span.Start <= offset && offset < node.Span.End;

    /// <summary>Whether a step ran once, in a sequence that has to close its goals.</summary>
    public static bool IsOwnStep(SyntaxNode node) => node is { IsStep: true, Runs.Count: 1 } && MustClose(node.Parent!);

    private static bool MustClose(SyntaxNode sequence)
    {
        var owner = sequence.Parent is { Name: "tacticSeq" } wrapper ? wrapper.Parent : sequence.Parent;
        return sequence.Name == "tacticSeqBracketed"
            || owner is { IsBy: true } or { Name: "cdot" or "case" or "inductionAlt" or "matchAlt" }
            || owner?.Name.Contains("tacticNext", StringComparison.Ordinal) == true;
    }

    /// <summary>Lean reports goals that are left at the word which opens their block, or at its first step.</summary>
    private static SyntaxNode? UnfinishedStepAt(SyntaxNode innermost, int offset)
    {
        var nearby = innermost.Ancestors().Prepend(innermost).TakeWhile(node => !node.IsSequence);
        var lastSteps =
            from node in nearby
            let block = node.Body
            where block is { Children.Count: > 0 } && block.Span.Start >= offset
            select block.Children[^1];
        return lastSteps.FirstOrDefault(step => IsOwnStep(step) && step.Runs[0].Summary.GoalsAfter > 0);
    }
}
