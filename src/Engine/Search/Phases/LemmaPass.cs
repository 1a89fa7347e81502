using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>The edits of one family across declarations: those that do not overlap, and that check together.</summary>
internal sealed class LemmaPass(FileSession session, Workbench bench)
{
    /// <summary>Removes what nothing uses, so that no search is spent on it.</summary>
    public static Task RemoveUnusedAsync(FileSession session) =>
        session.Options.SkipDeadCode ? Task.CompletedTask : RunAsync(session, new UnusedLemma(), OwnBudget(session));

    /// <summary>This comes last, since the other families read a lemma's parameters from its text.</summary>
    public static Task RewordAsync(FileSession session) =>
        session.Options.SkipL2 ? Task.CompletedTask : RunAsync(session, new RewordLemmas(), OwnBudget(session));

    /// <summary>Edits that need the calls as they were written, which a sweep may turn into hints.</summary>
    public static async Task RegroupAsync(FileSession session)
    {
        ILemmaFamily[] families = [new MergeLemmas(), new DropHypotheses(), new InlineLemma()];
        foreach (var family in session.Options.SkipL2 ? [] : families)
        {
            await RunAsync(session, family, session.LemmaBudget);
        }
    }

    /// <summary>This waits for the sweeps, since a repeated proof that they cut to one tactic needs no lemma.</summary>
    public static Task LiftAsync(FileSession session) =>
        session.Options.SkipL2 ? Task.CompletedTask : RunAsync(session, new LiftLemma(), session.LemmaBudget);

    /// <summary>For a family whose first check nearly always holds, and must not wait on the others.</summary>
    private static SearchBudget OwnBudget(FileSession session) =>
        SearchBudget.For(session.Options.Budget, session.Cost.Current, share: 1);

    private static async Task RunAsync(FileSession session, ILemmaFamily family, SearchBudget budget)
    {
        if (!budget.Admit())
        {
            return;
        }

        var bench = await session.BenchAsync();
        var pass = new LemmaPass(session, bench);
        bench.Budget = budget;
        var proposals = pass.Apart(await family.ProposeAsync(new(session, bench)));
        var held = await Halves.ExtendAsync([], proposals, pass.HoldTogetherAsync);
        bench.Budget = SearchBudget.Unlimited;

        session.Refused.UnionWith(proposals.Except(held).Select(pass.KeyOf));
        if (held is [])
        {
            return;
        }

        foreach (var moved in held.Where(_ => family.MovesProofs))
        {
            bench.Cost.Move(moved.Changes[0].Edit.Span, moved.Changes[^1].Edit.Span.Start);
        }

        var layers = pass.LayersOf(family.IsOneEdit ? [Joined(held)] : held);
        await session.RegroupAsync(layers, [.. held.SelectMany(proposal => proposal.Edits)]);
    }

    private static Proposal Joined(List<Proposal> proposals) =>
        proposals[0] with
        {
            Changes = [.. proposals.SelectMany(proposal => proposal.Changes)],
            Regrouping = Regrouping.Join(proposals.Select(proposal => proposal.Regrouping!)),
        };

    private static bool Overlap(Proposal first, Proposal second) =>
        first.Edits.Any(one => second.Edits.Any(other => Collide(one.Span, other.Span)));

    private static bool Collide(ByteSpan one, ByteSpan other) => one.Overlaps(other) || one.Start == other.Start;

    private List<Proposal> Apart(IEnumerable<Proposal> proposals)
    {
        var chosen = new List<Proposal>();
        foreach (var proposal in proposals.Where(IsWorthTrying))
        {
            if (!chosen.Exists(other => Overlap(proposal, other)))
            {
                chosen.Add(proposal);
            }
        }

        return chosen;
    }

    private bool IsWorthTrying(Proposal proposal)
    {
        var edits = proposal.Edits.ToList();
        var saved = bench.Text.SavedBy(edits);
        var isAllowed = edits.TrueForAll(edit => bench.Allows(bench.Text, edit));
        return !Edits.Collide(edits) && saved > 0 && isAllowed && !session.Refused.Contains(KeyOf(proposal));
    }

    private string KeyOf(Proposal proposal) =>
        Sha256.OfParts([.. proposal.Edits.SelectMany(edit => new[] { bench.Text.Slice(edit.Span), edit.Replacement })]);

    /// <summary>A layer for each proposal, exact against the text that the one before it left.</summary>
    private List<Layer> LayersOf(List<Proposal> proposals)
    {
        var draft = new Draft(bench.Text);
        var layers = new List<Layer>();
        foreach (var proposal in proposals)
        {
            var changes = proposal.Changes.Select(change =>
                change with
                {
                    Edit = change.Edit with { Span = draft.Now(change.Edit.Span) },
                }
            );
            var moved = proposal with { Changes = [.. changes] };
            layers.Add(new(draft.Text, [moved]));
            draft.Apply([.. moved.Edits], block: null);
        }

        return layers;
    }

    private async Task<bool> HoldTogetherAsync(List<Proposal> proposals)
    {
        if (!bench.Budget.Admit())
        {
            return false;
        }

        var edited = bench.Text.Splice(proposals.SelectMany(proposal => proposal.Edits));
        var regrouping = Regrouping.Join(proposals.Select(proposal => proposal.Regrouping!));
        return await bench.HoldsRegroupedAsync(edited, regrouping);
    }
}
