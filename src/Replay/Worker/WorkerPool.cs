using System.Collections.Concurrent;

namespace LeanPolish.Replay;

/// <summary>Shares items among a fixed number of workers.</summary>
internal static class WorkerPool
{
    /// <summary>Hands out items in order. The first exception stops the other workers too.</summary>
    public static async Task ForEachAsync<T>(
        ILean lean,
        IEnumerable<T> items,
        int workers,
        Func<T, WorkerSlot, CancellationToken, Task> work,
        CancellationToken cancel
    )
    {
        var idle = new ConcurrentStack<WorkerSlot>();
        var limits = new ParallelOptions { MaxDegreeOfParallelism = workers, CancellationToken = cancel };
        try
        {
            await Parallel.ForEachAsync(items, limits, WorkInIdleSlotAsync);
        }
        finally
        {
            foreach (var slot in idle)
            {
                slot.Dispose();
            }
        }

        async ValueTask WorkInIdleSlotAsync(T item, CancellationToken token)
        {
            var slot = idle.TryPop(out var waiting) ? waiting : new WorkerSlot(lean);
            try
            {
                await work(item, slot, token);
            }
            finally
            {
                idle.Push(slot);
            }
        }
    }
}
