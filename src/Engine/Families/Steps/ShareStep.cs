namespace LeanPolish.Engine;

/// <summary>Where all the bullets after a split start with one step, writes it once, after <c>&lt;;&gt;</c>.</summary>
internal sealed class ShareStep() : SweepFamily("share_step")
{
    public override double TestsForEdit => 1.2;

    public override async Task VisitAsync(SyntaxNode node, SweepContext context)
    {
        var draft = context.Draft;
        var splits = node is { Parent.IsBlock: true, Runs: [{ Summary: { GoalsBefore: 1, GoalsAfter: > 1 } }] };
        var bullets = splits ? node.LaterSteps().Where(draft.IsLive).ToList() : [];
        if (bullets is [] || !bullets.TrueForAll(step => step.Name == "cdot" && !draft.IsReplaced(step.Span)))
        {
            return;
        }

        var firsts = bullets.Select(bullet => draft.TextOf(draft.Live(bullet.Body!)[0])).Distinct().ToList();
        if (firsts is not [var shared] || shared.Contains('\n'))
        {
            return;
        }

        var removals = bullets.Select(bullet => WithoutFirstStep(bullet, draft)).OfType<Edit>().ToList();
        if (removals.Count == node.Runs[0].Summary.GoalsAfter)
        {
            await context.OfferPartsAsync([new(draft.Now(node), $"{draft.TextOf(node)} <;> {shared}"), .. removals]);
        }
    }

    /// <summary>A bullet that has no other step goes with it, unless that would leave a comment behind.</summary>
    private static Edit? WithoutFirstStep(SyntaxNode bullet, Draft draft)
    {
        if (draft.Live(bullet.Body!) is [var first, _, ..])
        {
            return Removal.Tidy(first, draft) is { } step ? new Edit(step, "") : null;
        }

        var text = draft.Text;
        var whole = Removal.WithBlanksBefore(draft.Now(bullet), text);
        var lines = text.Slice(new(text.LineAt(whole.Start - 1).Start, text.LineAt(whole.End).End));
        return Comments.Blank(lines) == lines ? new Edit(whole, "") : null;
    }
}
