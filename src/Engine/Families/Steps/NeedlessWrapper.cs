namespace LeanPolish.Engine;

/// <summary>
/// Takes a tactic out of a <c>try</c>, <c>first</c>, <c>all_goals</c>, <c>classical</c>, <c>exact by</c>, bullet,
/// parentheses or braces that it does not need.
/// </summary>
/// <param name="keepsBullets">Whether bullets and braces stay, since they show which goal a step is for.</param>
internal sealed class NeedlessWrapper(bool keepsBullets = false) : SweepFamily("needless_wrapper", SkipFlag.Cleanup)
{
    public override bool HasFreeEdits => true;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var isKept = keepsBullets && node.Name is "cdot" or "tacticSeqBracketed" or "focus";
        if (!node.IsTactic || node.Runs is [] || isKept)
        {
            return;
        }

        // Only a step can give way to several steps; the arm of a chain takes just one.
        var contents = BodiesOf(node, draft).OfType<SyntaxNode>().Select(draft.Live);
        var fitting = contents.Where(steps => steps.Count == 1 || (steps.Count > 1 && node.IsStep));
        var isIdle =
            node.Name is "paren" or "tacticTry_" or "exact" && ClosesAlone(node, draft) && context.MayTrust(node);
        await fitting.AnyAsync(steps => context.OfferAsync(draft.Hoist(steps, draft.Now(node)), known: isIdle));
    }

    /// <summary>
    /// Whether it closed its only goal each time, so that its content did the same. Nothing may follow it that the
    /// content could take in.
    /// </summary>
    private static bool ClosesAlone(SyntaxNode wrapper, Draft draft)
    {
        var step = wrapper.Ancestors().Prepend(wrapper).First(node => node.IsStep);
        var endsBlock = draft.IsLast(step) && draft.Now(step).End == draft.Now(wrapper).End && draft.IsAligned(step);
        var closes = wrapper.Runs.All(run => run.Summary is { GoalsBefore: 1, GoalsAfter: 0 });
        return endsBlock && closes;
    }

    private static IEnumerable<SyntaxNode?> BodiesOf(SyntaxNode node, Draft draft) =>
        node.Name switch
        {
            "paren" or "tacticTry_" or "allGoals" or "anyGoals" or "focus" or "tacticSeqBracketed" => [node.Body],
            "classical" => [node.Body],
            "exact" when node.Children[0].Unparenthesized is { IsBy: true } proof && !draft.IsReplaced(proof.Span) =>
            [
                proof.Body,
            ],
            "cdot" when IsLoneBullet(node, draft) => [node.Body],
            "first" => node.Children.Select(alternative => alternative.Body),
            _ => [],
        };

    /// <summary>Bullets are the shape of a proof, so only one that stands for the last goal goes.</summary>
    private static bool IsLoneBullet(SyntaxNode bullet, Draft draft) =>
        bullet.Runs is [{ Summary.GoalsBefore: 1 }]
        && !draft.Live(bullet.Parent!).Exists(step => step != bullet && step.Name == "cdot");
}
