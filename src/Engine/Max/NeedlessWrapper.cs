namespace LeanPolish.Engine;

/// <summary>Takes a tactic out of a <c>try</c>, <c>first</c>, <c>all_goals</c>, bullet, parentheses or braces that it does not need.</summary>
internal sealed class NeedlessWrapper : IRewriteFamily
{
    public string Name => "needless_wrapper";

    public bool AfterChildren => true;

    public async Task VisitAsync(SyntaxNode node, Sweep sweep)
    {
        var draft = sweep.Draft;
        if (!node.IsTactic || node.Runs is [])
        {
            return;
        }

        IEnumerable<SyntaxNode?> bodies = node.Name switch
        {
            "paren" or "tacticTry_" or "allGoals" or "anyGoals" or "focus" or "tacticSeqBracketed" => [node.Body],

            // Bullets are the shape of a proof, so only one that stands for the last goal goes.
            "cdot"
                when node.Runs is [{ Summary.GoalsBefore: 1 }]
                    && !draft.Live(node.Parent!).Exists(step => step != node && step.Name == "cdot") => [node.Body],
            "first" => node.Children.Select(alternative => alternative.Body),
            _ => [],
        };
        foreach (
            var steps in bodies
                .OfType<SyntaxNode>()
                .Select(draft.Live)
                .Where(steps => steps.Count == 1 || (steps.Count > 1 && node.IsStep))
        )
        {
            if (await sweep.OfferAsync(draft.Hoist(steps, draft.Now(node))))
            {
                return;
            }
        }
    }
}
