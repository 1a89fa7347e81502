namespace LeanPolish.Engine;

/// <summary>
/// Turns <c>have h : goal := by steps; exact h</c> into the steps themselves, after <c>apply f</c> if it ends in
/// <c>exact f h</c>.
/// </summary>
internal sealed class UnwrapFact() : SweepFamily("unwrap_fact")
{
    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var fact = Fact.Of(node);
        if (fact is not { HasBinders: false })
        {
            return;
        }

        if (draft.Live(node.Parent!) is not [.., var lastButOne, var closer] || lastButOne != node)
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
