namespace LeanPolish.Engine;

/// <summary>The paper's selection: greedy by bytes saved. A failure bans the edits near its errors.</summary>
internal sealed class SelectionCommit(FileSession session, Workbench bench, IReadOnlyList<Opportunity> opportunities)
    : Commit<Proposal>
{
    private readonly List<Proposal> banned = [];
    private readonly List<Proposal> givenUp = [];
    private int failures;
    private bool hasFallenBack;

    public async Task<List<Proposal>> SelectAsync()
    {
        var selected = await KeepAsync(await GreedyAsync());
        if (!hasFallenBack)
        {
            // Blame goes by nearness, so it also hits the innocent.
            selected = await ExtendAsync(selected, Proposal.ThatFit(banned, beside: selected));
        }

        session.Dropped += banned.Union(givenUp).Except(selected).Count();
        return selected;
    }

    protected override Task<FileCheck> CheckAsync(List<Proposal> edits, bool whole) =>
        bench.CheckAsync(Proposal.Apply(bench.Text, edits), whole);

    protected override async Task<List<Proposal>?> BlameAsync(List<Proposal> edits, FileCheck failure)
    {
        var blamed = Near(edits, failure.Trouble);
        banned.AddRange(blamed);
        failures++;
        hasFallenBack = blamed is [] || failures == Tuning.Paper.BlameRounds;
        return hasFallenBack ? null : await GreedyAsync();
    }

    protected override void GiveUp(Proposal edit) => givenUp.Add(edit);

    private static IEnumerable<PlacedEdit> Suspects(List<PlacedEdit> placed, int errorLine)
    {
        var near = placed.FindAll(edit => Math.Abs(edit.Line - errorLine) <= Tuning.Paper.BlameLines);
        return near.Count > 0 ? near : placed.Where(edit => edit.Line < errorLine).TakeLast(1);
    }

    /// <summary>An opportunity is worked out only when its bound makes it the best still open.</summary>
    private async Task<List<Proposal>> GreedyAsync()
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
                selected.AddRange(Proposal.ThatFit([next.Found], beside: selected));
                continue;
            }

            var taken = selected.SelectMany(other => other.Edits).Any(edit => edit.Span.Overlaps(next.Place.Span));
            var proposal = taken ? null : await next.Place.ProposeAsync();
            var isAllowed = proposal?.Edits.All(edit => bench.SuitsReader(bench.Text, edit)) ?? false;
            if (proposal is not null && isAllowed && !banned.Contains(proposal))
            {
                queue.Enqueue((next.Place, proposal), (-proposal.BytesSaved, priority.Order));
            }
        }

        return selected;
    }

    /// <summary>An error blames the edits within a few lines of it, or else the nearest earlier one.</summary>
    private List<Proposal> Near(List<Proposal> selected, IEnumerable<int> errors)
    {
        var edits =
            from proposal in selected
            from edit in proposal.Edits
            orderby edit.Span.Start
            select (proposal, edit);
        var edited = Proposal.Apply(bench.Text, selected);

        var placed = new List<PlacedEdit>();
        var shift = 0;
        foreach (var (proposal, edit) in edits)
        {
            placed.Add(new PlacedEdit(proposal, edited.LineOf(edit.Span.Start + shift)));
            shift += Edits.Growth(edit);
        }

        var suspects = errors.SelectMany(error => Suspects(placed, edited.LineOf(error)));
        return [.. suspects.Select(edit => edit.Proposal).Distinct()];
    }

    /// <summary>The line of the edited text on which one of a proposal's edits starts.</summary>
    private sealed record PlacedEdit(Proposal Proposal, int Line);
}
