using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Takes trials to Lean, unless their verdicts are cached.</summary>
internal sealed class TrialRunner(ReplayOptions options, VerdictCache cache)
{
    private readonly Dictionary<string, InstalledLean> leans = [];
    private bool? sandboxed;
    private int cached;

    public int Cached => cached;

    public IEnumerable<string> LeanVersions => leans.Values.Select(lean => lean.Version).Distinct();

    public async Task RunAsync(List<Trial> trials, CancellationToken cancel)
    {
        var done = 0;
        foreach (
            var project in trials
                .GroupBy(trial => trial.InputPath)
                .GroupBy(input => options.ProjectRoot ?? LakeProject.RootAbove(input.Key) ?? "")
        )
        {
            var lean = await LeanAsync(project.Key, project.First().Key, cancel);

            // Each batch pays for one baseline, so a file is shared among jobs only when there are too few files.
            var shares = Math.Max(1, options.Jobs / project.Count());
            var batches = project.SelectMany(input => input.Chunk((input.Count() + shares - 1) / shares));
            await WorkerPool.ForEachAsync(
                lean,
                batches,
                options.Jobs,
                async (batch, slot, token) =>
                {
                    var verifier = new EditVerifier(slot, batch[0].InputPath, options);
                    foreach (var sameSource in batch.GroupBy(trial => trial.SourcePath))
                    {
                        var source = SourceText.Read(sameSource.Key);
                        var (stamp, target) = (lean.Toolchain.StampFor(source), lean.ModuleAt(batch[0].InputPath));
                        foreach (var trial in sameSource)
                        {
                            var edited = source.Splice(trial.Edits);
                            var judgement = await JudgeAsync(cache.KeyOf(source, edited, stamp, target), () =>
                                verifier.VerifyAsync(source, edited, token)
                            );
                            trial.Rows.ToList().ForEach(row => row.Judgement = judgement);
                            options.Progress?.Invoke(Interlocked.Increment(ref done), trials.Count);
                        }
                    }
                },
                cancel
            );
        }
    }

    private async Task<Judgement> JudgeAsync(string key, Func<Task<Judgement>> verify)
    {
        if (cache.Find(key) is { } known)
        {
            Interlocked.Increment(ref cached);
            return known;
        }

        try
        {
            var judgement = await verify();
            judgement = judgement with { Reason = Judge.Abridge(judgement.Reason) };
            cache.Store(key, judgement);
            return judgement;
        }
        catch (Exception error) when (error is System.Text.Json.JsonException or System.ComponentModel.Win32Exception)
        {
            return new(Verdict.VerifierError, error.Message);
        }
    }

    private async Task<InstalledLean> LeanAsync(string project, string input, CancellationToken cancel)
    {
        if (!leans.TryGetValue(project, out var lean))
        {
            var toolchain = await Toolchain.FindAsync(options.ProjectRoot, input, cancel);
            if (sandboxed is null && (sandboxed = await Sandbox.WorksAsync(cancel)) == false)
            {
                options.Say?.Invoke($"Warning: {Sandbox.Advice}");
            }

            leans[project] = lean = new(toolchain, options.Limits with { Sandboxed = sandboxed.Value }, options.Say);
        }

        return lean;
    }
}
