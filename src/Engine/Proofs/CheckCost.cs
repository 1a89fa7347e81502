using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>The heartbeats that each command of a file takes to check, at first and now. Edits never add or remove a command.</summary>
internal sealed class CheckCost(IReadOnlyList<CommandCost> original, double? maxSlowdown)
{
    // A ratio means little for a proof that is checked in a blink.
    private const long Negligible = 500;

    // Enough for any edit that a menu budget admits. It only stops a broken proof that would never end.
    private const long SafetyMargin = 200_000;

    private readonly List<CommandCost> current = [.. original];

    public long Original { get; } = original.Sum(command => command.Heartbeats);

    public long Current => current.Sum(command => command.Heartbeats);

    public int IndexOf(int offset) => Math.Max(0, current.FindLastIndex(command => command.Start <= offset));

    public long At(int offset) => current[IndexOf(offset)].Heartbeats;

    /// <summary>The heartbeats that the command at an offset may take once edited.</summary>
    public long AllowanceAt(int offset) => Allowance(IndexOf(offset));

    /// <summary>A budget that lets every command from an offset on have its allowance.</summary>
    public long BudgetFrom(int offset) => Enumerable.Range(0, original.Count).Skip(IndexOf(offset) - 1).Max(Allowance);

    /// <summary>The last offset of each re-elaborated command that is over its allowance.</summary>
    public List<int> TooSlow(IReadOnlyList<CommandCost> edited)
    {
        var first = edited.Count == 0 ? 0 : IndexOf(edited[0].Start);
        var known = edited.Take(original.Count - first);
        var slow = known.Where((command, index) => command.Heartbeats > Allowance(first + index));
        return [.. slow.Select(command => command.Stop - 1)];
    }

    /// <summary>Takes in the commands that were elaborated again, which run to the end of the file.</summary>
    public void Update(IReadOnlyList<CommandCost> elaborated)
    {
        current.RemoveAll(command => elaborated.Count > 0 && command.Start >= elaborated[0].Start);
        current.AddRange(elaborated);
    }

    private long Allowance(int index)
    {
        var atFirst = original[Math.Min(index, original.Count - 1)].Heartbeats;
        return maxSlowdown is null ? (atFirst * 4) + SafetyMargin : (long)(atFirst * maxSlowdown) + Negligible;
    }
}
