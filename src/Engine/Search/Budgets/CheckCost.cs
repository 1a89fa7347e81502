namespace LeanPolish.Engine;

/// <summary>
/// The heartbeats that each command of a file takes to check, at first and now. A command keeps the index that it had
/// in the input, and one that an edit adds gets the next free one.
/// </summary>
internal sealed class CheckCost(IReadOnlyList<CommandCost> original, double? maxSlowdown)
{
    private readonly List<CommandCost> current = [.. original];

    // By index.
    private readonly List<long> atFirst = [.. original.Select(command => command.Heartbeats)];

    // The index of the command at each position.
    private List<int> indices = [.. Enumerable.Range(0, original.Count)];

    public long Original { get; } = original.Sum(command => command.Heartbeats);

    /// <summary>What a command may take beyond its ratio.</summary>
    public long Leeway { get; init; } = Tuning.Checks.Negligible;

    public long Current => current.Sum(command => command.Heartbeats);

    public int IndexOf(int offset) => IndexAt(PositionOf(offset));

    public long At(int offset) => current[PositionOf(offset)].Heartbeats;

    public ByteSpan SpanAt(int offset) => new(current[PositionOf(offset)].Start, current[PositionOf(offset)].Stop);

    public long AtFirst(int index) => atFirst[index];

    /// <summary>The heartbeats that the command at an offset may take once edited.</summary>
    public long AllowanceAt(int offset) => Allowance(PositionOf(offset));

    /// <summary>A budget that lets every command from an offset on have its allowance.</summary>
    public long BudgetFrom(int offset) => PositionsFrom(PositionOf(offset) - 1).Max(Allowance);

    /// <summary>The last offset of each re-elaborated command that is over its allowance.</summary>
    public List<int> TooSlow(IReadOnlyList<CommandCost> edited)
    {
        var first = edited.Count == 0 ? 0 : PositionOf(edited[0].Start);
        var known = edited.Take(indices.Count - first);
        var slow = known.Where((command, later) => command.Heartbeats > Allowance(first + later));
        return [.. slow.Select(command => command.Stop - 1)];
    }

    /// <summary>What the commands from an offset on may take together, since edits move cost among them.</summary>
    public long SharedAllowanceFrom(int offset) => PositionsFrom(PositionOf(offset)).Sum(Allowance);

    /// <summary>Gives the command at an offset what the one that starts in a span took at first.</summary>
    public void Move(ByteSpan from, int to) => atFirst[IndexOf(to)] += atFirst[IndexOf(from.End - 1)];

    /// <summary>Takes in the commands that were elaborated again, which run to the end of the file.</summary>
    public void Update(IReadOnlyList<CommandCost> elaborated)
    {
        current.RemoveAll(command => elaborated.Count > 0 && command.Start >= elaborated[0].Start);
        current.AddRange(elaborated);
    }

    /// <summary>As <see cref="Update"/>, after edits that remove or add commands.</summary>
    /// <param name="edits">They are all exact against the text before them.</param>
    /// <param name="elaborated">The commands that were elaborated again.</param>
    public void Rearrange(IReadOnlyList<Edit> edits, IReadOnlyList<CommandCost> elaborated)
    {
        var survivors = new Dictionary<int, int>();
        foreach (var (command, index) in current.Zip(indices))
        {
            if (!edits.Any(edit => edit.Span.Start <= command.Start && command.Start < edit.Span.End))
            {
                var earlier = edits.Where(edit => edit.Span.End <= command.Start);
                survivors[command.Start + earlier.Sum(Edits.Growth)] = index;
            }
        }

        Update(elaborated);
        indices = current.ConvertAll(command =>
            survivors.TryGetValue(command.Start, out var index) ? index : NewIndex()
        );
        foreach (
            var (position, command) in current.Index().Where(entry => entry.Item.Heartbeats > Allowance(entry.Index))
        )
        {
            atFirst[indices[position]] = command.Heartbeats;
        }
    }

    private int NewIndex()
    {
        atFirst.Add(0);
        return atFirst.Count - 1;
    }

    private int PositionOf(int offset) => Math.Max(0, current.FindLastIndex(command => command.Start <= offset));

    private int IndexAt(int position) => indices[Math.Min(position, indices.Count - 1)];

    private IEnumerable<int> PositionsFrom(int first) => Enumerable.Range(0, indices.Count).Skip(first);

    private long Allowance(int position)
    {
        var heartbeats = atFirst[IndexAt(position)];
        return maxSlowdown is null
            ? (heartbeats * 4) + Tuning.Checks.SafetyMargin
            : (long)(heartbeats * maxSlowdown) + Leeway;
    }
}
