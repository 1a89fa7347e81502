namespace LeanPolish.Engine;

/// <summary>
/// Turns <c>have h : goal := by steps; exact h</c> into the steps themselves, after <c>apply f</c> if it ends in
/// <c>exact f h</c>. If the fact states the very goal, any steps may follow it.
/// </summary>
internal sealed class UnwrapFact() : SweepFamily("unwrap_fact")
{
    public override bool HasFreeEdits => true;

    public override double TestsForEdit => 10;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false } || draft.IsLast(node))
        {
            return;
        }

        var steps = draft.Live(node.Parent!);
        var closer = steps[^1];
        if (await StatesGoalAsync(fact, context))
        {
            await context.OfferAsync(Unwrappings(fact, closer, draft)[0], known: true, closes: fact.Run);
            return;
        }

        if (steps[^2] != node)
        {
            return;
        }

        // That would ask one rewrite to go the way of two, where Lean can hang without looking at its heartbeats.
        var joinsStretches = CloseStretch.IsStretch(fact, context) && Identifiers.Head(draft.TextOf(closer)) == "simp";
        if (!joinsStretches)
        {
            await context.OfferFirstAsync(Unwrappings(fact, closer, draft), closes: fact.Run);
        }
    }

    /// <summary>Its proof is then one of the goal, whatever steps follow, and needs no trial.</summary>
    private static async Task<bool> StatesGoalAsync(Fact fact, SweepContext context)
    {
        var isPlain = fact is { Step.Parent.IsBlock: true, Tactics.IsBlock: true, Run.Summary.GoalsBefore: 1 };
        var canMove =
            context.Draft.StepsOf(fact) is not [] || !Identifiers.Occurs(context.Draft.TextOf(fact.Value), "by");
        if (!isPlain || !context.MayTrust(fact.Step) || !canMove)
        {
            return false;
        }

        var goal = await context.Bench.KeyAsync(fact.Run);
        var stated = await context.Bench.KeyAsync(fact.Tactics!.Children[0].Runs[0]);
        return goal.Target == stated.Target;
    }

    private static Edit[] Unwrappings(Fact fact, SyntaxNode closer, Draft draft)
    {
        var whole = draft.Across(fact.Step, closer);
        if (!fact.Value.IsBy || draft.IsReplaced(fact.Value.Span))
        {
            return [new Edit(whole, $"exact {draft.FlatTextOf(fact.Value)}")];
        }

        var steps = draft.StepsOf(fact);
        if (steps is [])
        {
            return [];
        }

        var hoisted = draft.Hoist(steps, whole);
        var words = draft.FlatTextOf(closer).Split(' ');
        var endsInApplication = words is ["exact", _, _, ..] && words[^1] == fact.Local.Name;
        if (!endsInApplication)
        {
            return [hoisted];
        }

        var apply = $"apply {string.Join(' ', words[1..^1])}";
        return [hoisted, new Edit(whole, apply + draft.LineBreakAt(whole.Start) + hoisted.Replacement)];
    }
}
