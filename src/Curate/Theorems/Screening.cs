using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A theorem with its keys, and what it matches.</summary>
internal readonly record struct ScreenedTheorem(
    StatedTheorem Stated,
    StatementKeys Keys,
    ulong? Elaborated,
    IReadOnlyList<TheoremMatch> Matches
)
{
    /// <summary>Near statements are counted by their canonical keys.</summary>
    public ulong? KeyAt(LeakageLevel level) =>
        level switch
        {
            LeakageLevel.Statement => Keys.Statement,
            LeakageLevel.Elaborated => Elaborated,
            _ => Keys.Canonical,
        };
}

internal readonly record struct ScreenedRow(TheoremRow Row, ScreenedTheorem[] Theorems);

/// <summary>Parses rows on every core, and hands them on in order. Only a few batches are held at a time.</summary>
internal sealed class Screening(ElaboratedKeyFiles? elaborated, CancellationToken cancellation)
{
    // Small, so that a batch is done with before the collector has to move it.
    private const int BatchRows = 128;

    private readonly ConcurrentBag<StatementReader> idle = [];

    /// <param name="rows">They are read on the caller's thread.</param>
    /// <param name="index">What to match them against; null for their keys alone.</param>
    public IEnumerable<ScreenedRow> Screen(IEnumerable<TheoremRow> rows, TheoremIndex? index)
    {
        var pending = new Queue<Task<ScreenedRow[]>>();
        using var batches = rows.Chunk(BatchRows).GetEnumerator();
        do
        {
            while (pending.Count < 2 * Environment.ProcessorCount && batches.MoveNext())
            {
                var batch = batches.Current;
                pending.Enqueue(Task.Run(() => Screen(batch, index), cancellation));
            }

            foreach (var row in pending.TryDequeue(out var oldest) ? oldest.GetAwaiter().GetResult() : [])
            {
                yield return row;
            }
        } while (pending.Count > 0);
    }

    private ScreenedRow[] Screen(TheoremRow[] batch, TheoremIndex? index)
    {
        var reader = idle.TryTake(out var waiting) ? waiting : new();
        var screened = new ScreenedRow[batch.Length];
        for (var at = 0; at < batch.Length; at++)
        {
            var stated = batch[at].Theorems();
            screened[at] = new(batch[at], new ScreenedTheorem[stated.Count]);
            for (var number = 0; number < stated.Count; number++)
            {
                var theorem = new ScreenedTheorem(
                    stated[number],
                    reader.Read(stated[number].Command),
                    elaborated?.Of(stated[number]),
                    []
                );
                screened[at].Theorems[number] = theorem with { Matches = index?.Find(theorem, reader) ?? [] };
            }
        }

        idle.Add(reader);
        return screened;
    }
}
