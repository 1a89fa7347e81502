namespace LeanPolish.Engine;

/// <summary>A step <c>left relation right := proof</c> of a <c>calc</c>.</summary>
internal sealed record CalcStep(SyntaxNode Left, string Relation, SyntaxNode Right, SyntaxNode Proof)
{
    /// <summary>None if an edit has replaced a step, or one is not written with an operator.</summary>
    public static List<CalcStep> AllOf(SyntaxNode steps, Draft draft)
    {
        // A first line may hold only the term that the chain starts from.
        var proved = steps.Children.SkipWhile(step => step.Children.Count == 1).ToList();
        var read = proved.Select(step => Of(step, draft)).OfType<CalcStep>().ToList();
        return read.Count == proved.Count ? read : [];
    }

    /// <summary>The relation of this step and the next together, if it is one of theirs.</summary>
    public string? RelationWith(CalcStep next) =>
        (Relation, next.Relation) switch
        {
            ("=", var other) => other,
            (var other, "=") => other,
            ("≤", "<") or ("<", "≤") => "<",
            ("≥", ">") or (">", "≥") => ">",
            var (one, other) => one == other ? one : null,
        };

    /// <summary>The span of its relation, with the blanks around it.</summary>
    public ByteSpan Between(Draft draft) => new(draft.Now(Left).End, draft.Now(Right).Start);

    /// <summary>Another relation, with the blanks that are around its own.</summary>
    public string Spaced(string relation, Draft draft) =>
        draft.Text.Slice(Between(draft)).Replace(Relation, relation, StringComparison.Ordinal);

    private static CalcStep? Of(SyntaxNode step, Draft draft)
    {
        if (step.Children is not [{ Children: [var left, var right] } claim, var proof])
        {
            return null;
        }

        var isRelation = Parentheses.IsOperator(claim) && draft.IsLive(left) && !draft.IsReplaced(claim.Span);
        var relation = isRelation ? draft.Text.Slice(new(draft.Now(left).End, draft.Now(right).Start)).Trim() : "";
        return relation == "" ? null : new(left, relation, right, proof);
    }
}
