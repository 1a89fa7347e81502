namespace LeanPolish.Engine;

/// <summary>Commits edits across declarations. An error may be far from its cause, so it only bisects.</summary>
internal sealed class LemmaCommit(FileSession session, Workbench bench) : Commit<Proposal>
{
    public async Task RunAsync(LemmaFamily family, IEnumerable<Proposal> proposals)
    {
        var fitting = Proposal.ThatFit(proposals.Where(IsWorthTrying), beside: []);
        var kept =
            fitting is [] || (family.ChangesStatements && !RepayRecheck(fitting)) ? [] : await KeepAsync(fitting);
        if (kept is [])
        {
            return;
        }

        foreach (var moved in kept.Where(_ => family.MovesProofs))
        {
            bench.Cost.Move(moved.Changes[0].Edit.Span, moved.Changes[^1].Edit.Span.Start);
        }

        var all = Joined(kept);
        await session.RegroupAsync(LayersOf(family.IsOneEdit ? [all] : kept), [.. all.Edits]);
    }

    protected override async Task<FileCheck> CheckAsync(List<Proposal> edits, bool whole)
    {
        var edited = Proposal.Apply(bench.Text, edits);
        var holds = bench.Budget.Admit() && await bench.HoldsRegroupedAsync(edited, Joined(edits).Regrouping!);
        return new(holds, []);
    }

    protected override void GiveUp(Proposal edit) => session.Refused.Add(KeyOf(edit));

    private static Proposal Joined(List<Proposal> proposals) =>
        proposals[0] with
        {
            Changes = [.. proposals.SelectMany(proposal => proposal.Changes)],
            Regrouping = Regrouping.Join(proposals.Select(proposal => proposal.Regrouping!)),
        };

    private bool IsWorthTrying(Proposal proposal)
    {
        var edits = proposal.Edits.ToList();
        var saved = bench.Text.SavedBy(edits);
        var isAllowed = edits.TrueForAll(edit => bench.Allows(bench.Text, edit) && !IsInCommandSetAside(edit));
        return !Edits.Collide(edits) && saved > 0 && isAllowed && !session.Refused.Contains(KeyOf(proposal));
    }

    /// <summary>A few tokens do not repay a check of the rest of a slow file, unless the search has no limit.</summary>
    private bool RepayRecheck(List<Proposal> proposals)
    {
        var edits = Joined(proposals).Edits.ToList();
        var rest = new ByteSpan(edits.Min(edit => edit.Span.Start), bench.Text.Length);
        var isCheap = bench.Cost.Current <= Tuning.Budget.ForFile || bench.Options.Budget == 0;
        return isCheap
            || bench.Text.SavedBy(edits) * Tuning.Checks.PartsForRecheck >= Tokens.Count(bench.Text.Slice(rest));
    }

    private bool IsInCommandSetAside(Edit edit) =>
        session.Survey.IsSetAside(bench.Cost.IndexOf(Math.Max(edit.Span.Start, edit.Span.End - 1)));

    private string KeyOf(Proposal proposal) =>
        Sha256.OfParts([.. proposal.Edits.SelectMany(edit => new[] { bench.Text.Slice(edit.Span), edit.Replacement })]);

    /// <summary>A layer for each proposal, exact against the text that the one before it left.</summary>
    private List<Layer> LayersOf(List<Proposal> proposals)
    {
        var draft = new Draft(bench.Text);
        var layers = new List<Layer>();
        foreach (var proposal in proposals)
        {
            var moved = proposal.Moved(draft.Now);
            layers.Add(new(draft.Text, [moved]));
            draft.Apply([.. moved.Edits], block: null);
        }

        return layers;
    }
}
