namespace LeanPolish.Engine;

/// <summary>Makes changes in a Lake project, and keeps those with which it builds as well as it did.</summary>
internal sealed class GuardedBuild(LakeBuild lake, IReadOnlyList<FileChange> changes, Action<string>? say)
{
    private readonly Dictionary<FileChange, IReadOnlySet<string>> affected = changes.ToDictionary(
        change => change,
        change => lake.Affected(change.Input.Path)
    );
    private readonly HashSet<FileChange> applied = [];
    private readonly HashSet<string> brokenBefore = [];
    private readonly List<PutBack> putBack = [];

    public async Task<IReadOnlyList<PutBack>> RunAsync(CancellationToken cancel)
    {
        try
        {
            Apply(changes);
            await SettleAsync(cancel);
            return putBack;
        }
        catch
        {
            // Without a verdict, the project is left as it was found.
            Undo(changes);
            throw;
        }
    }

    private async Task SettleAsync(CancellationToken cancel)
    {
        var modules = affected.Values.SelectMany(some => some).ToHashSet();
        while (modules.Count > 0)
        {
            say?.Invoke($"Building the {modules.Count} modules that are changed or import a changed one.");
            var failures = await lake.FailuresAsync(modules, cancel);
            var fresh = failures.Where(failure => !brokenBefore.Contains(failure.Key)).ToList();
            if (fresh is [])
            {
                return;
            }

            foreach (var (module, error) in fresh)
            {
                await BlameAsync(module, error, cancel);
            }
        }
    }

    private async Task BlameAsync(string module, string error, CancellationToken cancel)
    {
        var suspects = changes.Where(change => applied.Contains(change) && affected[change].Contains(module)).ToList();
        Undo(suspects);
        if (!await BuildsAsync(module, cancel))
        {
            say?.Invoke($"{module} does not build without the edits either, so what imports it was not built.");
            brokenBefore.Add(module);
            Apply(suspects);
            return;
        }

        await new Bisection<FileChange>(some => TryApplyAsync(some, module, cancel)).TryAsync(suspects);
        var culprits = suspects.Where(suspect => !applied.Contains(suspect));
        putBack.AddRange(culprits.Select(culprit => new PutBack(culprit.Input.File, module, Judge.Abridge(error))));
    }

    /// <returns>Whether the module builds with these suspects. If not, they are undone again.</returns>
    private async Task<bool> TryApplyAsync(List<FileChange> suspects, string module, CancellationToken cancel)
    {
        Apply(suspects);
        var builds = await BuildsAsync(module, cancel);
        if (!builds)
        {
            Undo(suspects);
        }

        return builds;
    }

    private async Task<bool> BuildsAsync(string module, CancellationToken cancel)
    {
        var failures = await lake.FailuresAsync([module], cancel);
        return failures.Count == 0;
    }

    private void Apply(IEnumerable<FileChange> some)
    {
        foreach (var change in some.Where(applied.Add))
        {
            change.Apply();
        }
    }

    private void Undo(IEnumerable<FileChange> some)
    {
        foreach (var change in some.Where(applied.Remove))
        {
            change.Undo();
        }
    }
}
