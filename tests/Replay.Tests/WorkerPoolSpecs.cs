namespace LeanPolish.Replay.Tests;

public sealed class WorkerPoolSpecs
{
    [NeedsFact("lean")]
    public async Task Workers_stay_warm_for_their_imports_and_the_longest_unused_go_first()
    {
        using var pool = new WorkerPool(await RealLean.GetAsync(), size: 1) { MoreWarm = 1 };
        var started = new List<bool>();

        foreach (var imports in (string[])["A", "B", "A", "C", "A", "B"])
        {
            started.Add(
                await pool.UseAsync(imports, workers => workers.Main.PrepareAsync(Header.Of(""), default), default)
            );
        }

        Assert.Equal([true, true, false, true, false, true], started);
    }

    [Fact]
    public async Task A_statement_is_elaborated_once_and_again_only_if_that_failed()
    {
        var cache = new StatementCache();
        var (failing, calls) = (new TaskCompletionSource<Elaborated>(), 0);
        Task<Elaborated> ElaborateAsync() =>
            Interlocked.Increment(ref calls) == 1 ? failing.Task : Task.FromResult(new Elaborated([], true, null));

        var asked = Enumerable.Range(0, 8).Select(_ => cache.GetAsync("key", ElaborateAsync, default)).ToList();
        failing.SetCanceled();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => asked[0]);
        Assert.Single((await Task.WhenAll(asked[1..])).Distinct(ReferenceEqualityComparer.Instance));
        Assert.Equal(2, calls);
    }
}
