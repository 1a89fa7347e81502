namespace LeanPolish.Engine;

/// <summary>Where all the bullets after a split start with one step, writes it once, after <c>&lt;;&gt;</c>.</summary>
internal sealed class ShareStep() : SweepFamily("share_step")
{
    public override double TestsForEdit => 1.2;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        if (
            node is not { Parent.IsBlock: true, Runs: [{ Summary: { GoalsBefore: 1, GoalsAfter: > 1 and var goals } }] }
        )
        {
            return;
        }

        var bullets = node.LaterSteps().Where(draft.IsLive).ToList();
        if (bullets.Count != goals || !bullets.TrueForAll(step => step.Name == "cdot" && !draft.IsReplaced(step.Span)))
        {
            return;
        }

        var firsts = bullets.Select(bullet => draft.TextOf(draft.Live(bullet.Body!)[0])).Distinct().ToList();
        var removals = bullets.Select(bullet => WithoutFirstStep(bullet, draft)).OfType<Edit>().ToList();
        if (firsts is [var shared] && !shared.Contains('\n') && removals.Count == goals)
        {
            await context.OfferPartsAsync([new(draft.Now(node), $"{draft.TextOf(node)} <;> {shared}"), .. removals]);
        }
    }

    /// <summary>A bullet that has no other step goes with it.</summary>
    private static Edit? WithoutFirstStep(SyntaxNode bullet, Draft draft)
    {
        var steps = draft.Live(bullet.Body!);
        var gone = steps is [_]
            ? Removal.WithBlanksBefore(draft.Now(bullet), draft.Text)
            : Removal.Tidy(steps[0], draft);
        return gone is { } span ? new Edit(span, "") : null;
    }
}
