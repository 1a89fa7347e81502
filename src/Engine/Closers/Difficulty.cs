namespace LeanPolish.Engine;

/// <summary>
/// How many times less likely one tactic is to do the work of several steps than of one. Facts count for nothing,
/// since a machine's are often needless; each step that changes a goal or splits it is one more thing to get right.
/// </summary>
internal static class Difficulty
{
    public static double Of(IEnumerable<SyntaxNode> steps, Draft draft)
    {
        var further = Moves(steps, draft).Skip(1).Take(Tuning.Rates.MostStepsCounted).Count();
        return 1 + Math.Pow(further / Tuning.Rates.StepsToHalve, 3);
    }

    private static IEnumerable<SyntaxNode> Moves(IEnumerable<SyntaxNode> steps, Draft draft) =>
        steps.Where(draft.IsLive).SelectMany(step => draft.IsReplaced(step.Span) ? [step] : MovesIn(step, draft));

    private static IEnumerable<SyntaxNode> MovesIn(SyntaxNode step, Draft draft)
    {
        if (Fact.Of(step) is not null)
        {
            return [];
        }

        var cases = step.Walk(node => !node.IsSequence && !node.IsBy && !node.IsChain).Where(node => node.IsBlock);
        var inner = step.IsChain ? [] : cases.SelectMany(block => Moves(block.Children, draft));
        return step.Name == "cdot" ? inner : inner.Prepend(step);
    }
}
