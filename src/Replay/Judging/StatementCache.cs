using System.Collections.Concurrent;

namespace LeanPolish.Replay;

/// <summary>Statements as Lean elaborated them, so that all the samples of one share that work.</summary>
internal sealed class StatementCache
{
    // The samples of a problem usually come together.
    private const int MostRemembered = 512;

    private readonly ConcurrentDictionary<string, Task<Elaborated?>> entries = [];

    /// <summary>A caller waits for another that is elaborating the same. If that one fails, it takes over.</summary>
    public async Task<Elaborated> GetAsync(string key, Func<Task<Elaborated>> elaborate, CancellationToken cancel)
    {
        if (entries.Count >= MostRemembered)
        {
            entries.Clear();
        }

        var own = new TaskCompletionSource<Elaborated?>(TaskCreationOptions.RunContinuationsAsynchronously);
        while (!entries.TryAdd(key, own.Task))
        {
            var known = await entries.GetValueOrDefault(key, Task.FromResult<Elaborated?>(null)).WaitAsync(cancel);
            if (known is not null)
            {
                return known;
            }
        }

        try
        {
            var elaborated = await elaborate();
            own.SetResult(elaborated);
            return elaborated;
        }
        catch
        {
            entries.TryRemove(new(key, own.Task));
            own.SetResult(null);
            throw;
        }
    }
}
