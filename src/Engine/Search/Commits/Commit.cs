namespace LeanPolish.Engine;

/// <summary>
/// Of edits that each hold alone, keeps those that check together. It checks them all, lets a policy blame some for a
/// failure, and checks again. When the policy has nothing more to try, it bisects. Each subclass is one such policy.
/// </summary>
internal abstract class Commit<T>
{
    /// <param name="edits">The edits.</param>
    /// <param name="whole">Whether to find every error and not only the first.</param>
    protected abstract Task<FileCheck> CheckAsync(List<T> edits, bool whole);

    /// <returns>The edits to check next; null if the failure gives nothing more to try.</returns>
    protected virtual Task<List<T>?> BlameAsync(List<T> edits, FileCheck failure) => Task.FromResult<List<T>?>(null);

    /// <summary>Told of each edit that bisection leaves out.</summary>
    protected abstract void GiveUp(T edit);

    /// <summary>The last resort, for edits that are known not to hold together.</summary>
    protected virtual Task<List<T>> FallBackAsync(List<T> edits) => ExtendAsync([], edits, haveFailed: true);

    protected async Task<List<T>> KeepAsync(List<T> edits)
    {
        while (edits is not [])
        {
            var check = await CheckAsync(edits, whole: true);
            if (check.Holds)
            {
                break;
            }

            var revised = await BlameAsync(edits, check);
            if (revised is null)
            {
                return await FallBackAsync(edits);
            }

            edits = revised;
        }

        return edits;
    }

    /// <summary>Adds as many of the extra edits as still check, by bisection.</summary>
    protected async Task<List<T>> ExtendAsync(List<T> kept, List<T> extra, bool haveFailed = false)
    {
        var bisection = new Bisection<T>(AddAsync);
        await (haveFailed ? bisection.TryHalvesAsync(extra) : bisection.TryAsync(extra));
        foreach (var edit in extra.Except(kept))
        {
            GiveUp(edit);
        }

        return kept;

        async Task<bool> AddAsync(List<T> some)
        {
            var check = await CheckAsync([.. kept, .. some], whole: false);
            kept = check.Holds ? [.. kept, .. some] : kept;
            return check.Holds;
        }
    }
}
