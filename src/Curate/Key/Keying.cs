using System.Collections.Concurrent;

namespace LeanPolish.Curate;

/// <summary>
/// Finds the items of entries and matches them. The two are one step, since a statement's parsed form lasts only until
/// the next statement is read.
/// </summary>
internal sealed class Keying(ElaboratedKeyFiles? elaborated, CancellationToken cancellation)
{
    // Small, so that a batch is done with before the collector has to move it.
    private const int BatchRows = 128;

    private readonly ConcurrentBag<StatementReader> idle = [];

    public ElaboratedKeyFiles? Elaborated { get; } = elaborated;

    /// <summary>
    /// The held-out goals by their hashes at the goal level. Renaming reads line breaks, which that level ignores, so a
    /// goal is renamed in its held-out layout. Every match at that level is then still a match when renamed.
    /// </summary>
    public Dictionary<string, string> HeldoutGoals { get; } = [];

    /// <summary>The names of the definitions that held-out problems leave for the solver to write.</summary>
    public HashSet<string> LeftOpen { get; } = [];

    /// <summary>
    /// Works on every core, and hands the entries on in order. Only a few batches are held at a time.
    /// </summary>
    /// <param name="entries">They are read on the caller's thread.</param>
    /// <param name="index">
    /// What to match them against; null for held-out entries, which count only for what they are about.
    /// </param>
    public IEnumerable<T> All<T>(IEnumerable<T> entries, ItemIndex? index)
        where T : Entry
    {
        var pending = new Queue<Task<T[]>>();
        using var batches = entries.Chunk(BatchRows).GetEnumerator();
        do
        {
            while (pending.Count < 2 * Environment.ProcessorCount && batches.MoveNext())
            {
                var batch = batches.Current;
                pending.Enqueue(Task.Run(() => Batch(batch, index), cancellation));
            }

            foreach (var entry in pending.TryDequeue(out var oldest) ? oldest.GetAwaiter().GetResult() : [])
            {
                yield return entry;
            }
        } while (pending.Count > 0);
    }

    /// <summary>For entries that may be too large to hold many of.</summary>
    public T One<T>(T entry, ItemIndex? index)
        where T : Entry => Batch([entry], index)[0];

    private T[] Batch<T>(T[] batch, ItemIndex? index)
        where T : Entry
    {
        cancellation.ThrowIfCancellationRequested();
        var reader = idle.TryTake(out var waiting) ? waiting : new(LeftOpen);
        foreach (var entry in batch)
        {
            foreach (var item in entry.ReadItems(this, reader, withQuoted: index is not null))
            {
                item.Matches = index?.Find(item, reader) ?? [];
                entry.Items.Add(item);
            }
        }

        idle.Add(reader);
        return batch;
    }
}
