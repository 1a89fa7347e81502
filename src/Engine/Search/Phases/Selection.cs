using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Engine;

/// <param name="Selected">The proposals that Lean accepts together.</param>
/// <param name="Dropped">How many were chosen at some time, and given up.</param>
internal sealed record Settlement(IReadOnlyList<Proposal> Selected, int Dropped)
{
    public static Settlement Of(List<Proposal> selected, IEnumerable<Proposal> doubted) =>
        new(selected, doubted.Except(selected).Count());
}

/// <summary>Chooses non-overlapping proposals that Lean accepts together.</summary>
internal static class Selection
{
    private const int BlameRounds = 4;
    private const int BlameLines = 5;

    /// <summary>
    /// Selects, checks, bans what the errors blame and selects again. If that does not settle, it keeps a subset that
    /// checks.
    /// </summary>
    public static async Task<Settlement> SettleAsync(Workbench bench, IReadOnlyList<Opportunity> opportunities)
    {
        var banned = new List<Proposal>();
        var selected = new List<Proposal>();
        for (var round = 0; round < BlameRounds; round++)
        {
            selected = await GreedyAsync(opportunities, banned);
            var check = await CheckAsync(bench, selected, whole: true);
            if (check.Holds)
            {
                // Blame goes by nearness, so it also hits the innocent.
                return Settlement.Of(await ExtendAsync(bench, selected, banned), banned);
            }

            var blamed = Blame(bench.Text, selected, check.Trouble);
            if (blamed is [])
            {
                break;
            }

            banned.AddRange(blamed);
        }

        return Settlement.Of(await ExtendAsync(bench, [], selected), banned.Union(selected));
    }

    /// <summary>
    /// Greedy by bytes saved. An opportunity is worked out only when its bound makes it the best still open.
    /// </summary>
    internal static async Task<List<Proposal>> GreedyAsync(
        IReadOnlyList<Opportunity> opportunities,
        IReadOnlyList<Proposal> banned
    )
    {
        var queue = new PriorityQueue<(Opportunity Place, Proposal? Found), (int Loss, int Order)>();
        foreach (var (order, place) in opportunities.Index())
        {
            queue.Enqueue((place, null), (-place.MostBytesSaved, order));
        }

        var selected = new List<Proposal>();
        while (queue.TryDequeue(out var next, out var priority) && priority.Loss < 0)
        {
            if (next.Found is not null)
            {
                AddIfItFits(selected, next.Found);
                continue;
            }

            var taken = selected.SelectMany(other => other.Edits).Any(edit => edit.Span.Overlaps(next.Place.Span));
            var proposal = taken ? null : await next.Place.ProposeAsync();
            if (proposal is not null && !banned.Contains(proposal))
            {
                queue.Enqueue((next.Place, proposal), (-proposal.BytesSaved, priority.Order));
            }
        }

        return selected;
    }

    /// <summary>An error blames the edits within five lines of it, or else the nearest earlier one.</summary>
    internal static List<Proposal> Blame(SourceText text, List<Proposal> selected, IEnumerable<int> errors)
    {
        var edits =
            from proposal in selected
            from edit in proposal.Edits
            orderby edit.Span.Start
            select (proposal, edit);
        var edited = Apply(text, selected);

        var placed = new List<PlacedEdit>();
        var shift = 0;
        foreach (var (proposal, edit) in edits)
        {
            placed.Add(new PlacedEdit(proposal, edited.LineOf(edit.Span.Start + shift)));
            shift += Encoding.UTF8.GetByteCount(edit.Replacement) - edit.Span.Length;
        }

        var suspects = errors.SelectMany(error => Suspects(placed, edited.LineOf(error)));
        return [.. suspects.Select(edit => edit.Proposal).Distinct()];
    }

    private static IEnumerable<PlacedEdit> Suspects(List<PlacedEdit> placed, int errorLine)
    {
        var near = placed.FindAll(edit => Math.Abs(edit.Line - errorLine) <= BlameLines);
        return near.Count > 0 ? near : placed.Where(edit => edit.Line < errorLine).TakeLast(1);
    }

    /// <summary>
    /// Adds as many of the extra proposals as still check: all together, then by halves, and in the end one by one.
    /// </summary>
    private static async Task<List<Proposal>> ExtendAsync(Workbench bench, List<Proposal> kept, List<Proposal> extra)
    {
        var all = new List<Proposal>(kept);
        foreach (var proposal in extra)
        {
            AddIfItFits(all, proposal);
        }

        var added = all[kept.Count..];
        if (added is [])
        {
            return kept;
        }

        var check = await CheckAsync(bench, all, whole: false);
        if (check.Holds)
        {
            return all;
        }

        if (added.Count == 1)
        {
            return kept;
        }

        var half = added.Count / 2;
        var withFirstHalf = await ExtendAsync(bench, kept, added[..half]);
        return await ExtendAsync(bench, withFirstHalf, added[half..]);
    }

    private static void AddIfItFits(List<Proposal> selected, Proposal proposal)
    {
        if (!selected.Exists(other => Conflict(proposal, other)))
        {
            selected.Add(proposal);
        }
    }

    private static bool Conflict(Proposal a, Proposal b) =>
        a.Edits.Any(x => b.Edits.Any(y => x.Span.Overlaps(y.Span) || x.Span.Start == y.Span.Start))
        || a.Needs.Intersect(b.Removes).Any()
        || b.Needs.Intersect(a.Removes).Any();

    private static async Task<FileCheck> CheckAsync(Workbench bench, List<Proposal> proposals, bool whole) =>
        proposals is [] ? new FileCheck(true, []) : await bench.CheckAsync(Apply(bench.Text, proposals), whole);

    private static SourceText Apply(SourceText text, List<Proposal> proposals) =>
        text.Splice(proposals.SelectMany(proposal => proposal.Edits));

    /// <summary>The line of the edited text on which one of a proposal's edits starts.</summary>
    private sealed record PlacedEdit(Proposal Proposal, int Line);
}
