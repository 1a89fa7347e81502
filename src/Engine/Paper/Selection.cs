using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <summary>Chooses non-overlapping proposals that Lean accepts together.</summary>
internal static class Selection
{
    private const int BlameRounds = 4;
    private const int BlameLines = 5;

    /// <summary>Selects, checks, bans what the errors blame and selects again. If that does not settle, it keeps a subset that checks.</summary>
    public static async Task<IReadOnlyList<Proposal>> SettleAsync(
        Workbench bench,
        IReadOnlyList<Opportunity> opportunities
    )
    {
        var banned = new List<Proposal>();
        var selected = new List<Proposal>();
        for (var round = 0; round < BlameRounds; round++)
        {
            selected = await GreedyAsync(opportunities, banned);
            var check = selected is [] ? new(true, []) : await bench.CheckAsync(Apply(bench, selected), whole: true);
            if (check.Holds)
            {
                // Blame goes by nearness, so it also hits the innocent.
                return await ExtendAsync(bench, selected, banned);
            }

            if (Blame(bench.Text, selected, check.Trouble) is not [_, ..] blamed)
            {
                break;
            }

            banned.AddRange(blamed);
        }

        return await ExtendAsync(bench, [], selected);
    }

    /// <summary>Greedy by bytes saved. An opportunity is worked out only when its bound makes it the best still open.</summary>
    internal static async Task<List<Proposal>> GreedyAsync(
        IReadOnlyList<Opportunity> opportunities,
        IReadOnlyList<Proposal> banned
    )
    {
        var queue = new PriorityQueue<(Opportunity Place, Proposal? Found), (int Loss, int Order)>(
            opportunities.Select((place, order) => ((place, (Proposal?)null), (-place.MostBytesSaved, order)))
        );
        var selected = new List<Proposal>();
        while (queue.TryDequeue(out var next, out var priority) && priority.Loss < 0)
        {
            if (next.Found is { } found)
            {
                selected.AddRange(selected.Exists(other => Conflict(found, other)) ? [] : [found]);
            }
            else if (
                !selected.Exists(other => other.Edits.Any(edit => edit.Span.Overlaps(next.Place.Span)))
                && await next.Place.ProposeAsync() is { } proposal
                && !banned.Contains(proposal)
            )
            {
                queue.Enqueue((next.Place, proposal), (-proposal.BytesSaved, priority.Order));
            }
        }

        return selected;
    }

    /// <summary>An error blames the edits within five lines of it, or else the nearest earlier one.</summary>
    internal static List<Proposal> Blame(SourceText text, List<Proposal> selected, IEnumerable<int> errors)
    {
        var edited = text.Splice(selected.SelectMany(proposal => proposal.Edits));
        var placed = new List<(Proposal Proposal, int Line)>();
        var shift = 0;
        foreach (
            var (proposal, edit) in selected
                .SelectMany(proposal => proposal.Edits, (proposal, edit) => (proposal, edit))
                .OrderBy(pair => pair.edit.Span.Start)
        )
        {
            placed.Add((proposal, edited.LineOf(edit.Span.Start + shift)));
            shift += System.Text.Encoding.UTF8.GetByteCount(edit.Replacement) - edit.Span.Length;
        }

        return
        [
            .. errors
                .Select(edited.LineOf)
                .SelectMany(line =>
                    placed.FindAll(edit => Math.Abs(edit.Line - line) <= BlameLines) is [_, ..] near
                        ? near
                        : placed.Where(edit => edit.Line < line).TakeLast(1)
                )
                .Select(edit => edit.Proposal)
                .Distinct(),
        ];
    }

    private static bool Conflict(Proposal a, Proposal b) =>
        a.Edits.Any(x => b.Edits.Any(y => x.Span.Overlaps(y.Span) || x.Span.Start == y.Span.Start))
        || a.Needs.Intersect(b.Removes).Any()
        || b.Needs.Intersect(a.Removes).Any();

    private static SourceText Apply(Workbench bench, IEnumerable<Proposal> proposals) =>
        bench.Text.Splice(proposals.SelectMany(proposal => proposal.Edits));

    /// <summary>Adds as many of the extra proposals as still check: all together, then by halves, and in the end one by one.</summary>
    private static async Task<List<Proposal>> ExtendAsync(Workbench bench, List<Proposal> kept, List<Proposal> extra)
    {
        var fitting = new List<Proposal>();
        extra.ForEach(proposal =>
            fitting.AddRange(kept.Concat(fitting).Any(other => Conflict(proposal, other)) ? [] : [proposal])
        );
        if (fitting is [] || (await bench.CheckAsync(Apply(bench, kept.Concat(fitting)), whole: false)).Holds)
        {
            return [.. kept, .. fitting];
        }

        var half = fitting.Count / 2;
        return half == 0
            ? kept
            : await ExtendAsync(bench, await ExtendAsync(bench, kept, fitting[..half]), fitting[half..]);
    }
}
