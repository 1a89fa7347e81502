namespace LeanPolish.Replay;

/// <summary>Lends workers to so many items at a time, and keeps them warm for the next with the same imports.</summary>
/// <param name="lean">Starts the workers.</param>
/// <param name="size">How many items are worked on at a time.</param>
internal sealed class WorkerPool(ILean lean, int size) : IDisposable
{
    private readonly SemaphoreSlim turns = new(size);

    // The one that was used longest ago comes first.
    private readonly List<(string Imports, WorkerGroup Workers)> idle = [];

    /// <summary>How many groups of workers stay warm beyond one for each item at work.</summary>
    public int MoreWarm { get; init; }

    public int Busy => size - turns.CurrentCount;

    public int Idle => idle.Count;

    /// <summary>Hands out items in order. The first exception stops the other workers too.</summary>
    public static async Task ForEachAsync<T>(
        ILean lean,
        IEnumerable<T> items,
        int workers,
        Func<T, WorkerSlot, CancellationToken, Task> work,
        CancellationToken cancel
    )
    {
        using var pool = new WorkerPool(lean, workers);
        Task InTurnAsync(T item, CancellationToken token) =>
            pool.UseAsync(
                imports: "",
                async group =>
                {
                    await work(item, group.Main, token);
                    return item;
                },
                token
            );

        await pool.ForEachAsync(items, InTurnAsync, cancel);
    }

    /// <summary>
    /// Starts no more items at a time than the pool could serve, so that other callers get their turns.
    /// </summary>
    public Task ForEachAsync<T>(IEnumerable<T> items, Func<T, CancellationToken, Task> work, CancellationToken cancel)
    {
        var limits = new ParallelOptions { MaxDegreeOfParallelism = size, CancellationToken = cancel };
        return Parallel.ForEachAsync(items, limits, async (item, token) => await work(item, token));
    }

    /// <summary>Waits for a turn, and lends the workers that last served these imports, or new ones.</summary>
    public async Task<T> UseAsync<T>(string imports, Func<WorkerGroup, Task<T>> work, CancellationToken cancel)
    {
        await turns.WaitAsync(cancel);
        var workers = Take(imports);
        try
        {
            return await work(workers);
        }
        finally
        {
            PutBack(imports, workers).ForEach(surplus => surplus.Dispose());
            turns.Release();
        }
    }

    public void Dispose()
    {
        idle.ForEach(group => group.Workers.Dispose());
        turns.Dispose();
    }

    private WorkerGroup Take(string imports)
    {
        lock (idle)
        {
            var index = idle.FindLastIndex(group => group.Imports == imports);
            if (index < 0)
            {
                return new(lean);
            }

            var workers = idle[index].Workers;
            idle.RemoveAt(index);
            return workers;
        }
    }

    /// <returns>The groups for which there is no room now.</returns>
    private List<WorkerGroup> PutBack(string imports, WorkerGroup workers)
    {
        lock (idle)
        {
            if (workers.IsRunning)
            {
                idle.Add((imports, workers));
            }

            var room = size + MoreWarm - (Busy - 1);
            var surplus = idle[..Math.Max(0, idle.Count - room)];
            idle.RemoveRange(0, surplus.Count);
            return surplus.ConvertAll(group => group.Workers);
        }
    }
}
