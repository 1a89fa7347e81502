using System.ComponentModel;
using System.Text.Json;
using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Takes trials to Lean, unless their verdicts are cached.</summary>
internal sealed class TrialRunner(ReplayOptions options, VerdictCache cache)
{
    private readonly Dictionary<string, InstalledLean> leans = [];
    private LeanLimits? limits;
    private int cached;
    private int done;

    public int Cached => cached;

    public IEnumerable<string> LeanVersions => leans.Values.Select(lean => lean.Version).Distinct();

    public async Task RunAsync(List<Trial> trials, CancellationToken cancel)
    {
        var byInput = trials.GroupBy(trial => (trial.InputPath, trial.FileIsIncomplete, trial.IsRepair));
        foreach (var project in byInput.GroupBy(input => ProjectOf(input.Key.InputPath)))
        {
            var lean = await LeanAsync(project.Key, project.First().Key.InputPath, cancel);

            // Each batch pays for one baseline, so a file is shared among jobs only when there are too few files.
            var shares = Math.Max(1, options.Jobs / project.Count());
            var batches = project.SelectMany(input => input.Chunk((input.Count() + shares - 1) / shares));

            await WorkerPool.ForEachAsync(
                lean,
                batches,
                options.Jobs,
                (batch, slot, token) => RunBatchAsync(batch, trials.Count, lean.Toolchain, slot, token),
                cancel
            );
        }
    }

    private string ProjectOf(string input) => options.ProjectRoot ?? LakeProject.WorkspaceAbove(input) ?? "";

    private async Task RunBatchAsync(
        Trial[] batch,
        int total,
        Toolchain toolchain,
        WorkerSlot slot,
        CancellationToken cancel
    )
    {
        var input = batch[0].InputPath;
        var verifier = new EditVerifier(slot, input, options) { FileIsIncomplete = batch[0].FileIsIncomplete };
        var target = slot.Lean.ModuleAt(input).With(options.LeanOptions);
        var repairs = batch[0].IsRepair ? new RepairVerifier(slot, target, options) : null;
        var rule = (verifier.FileIsIncomplete ? " incomplete" : "") + (repairs is null ? "" : " repair");
        foreach (var sameSource in batch.GroupBy(trial => trial.SourcePath))
        {
            var source = SourceText.Read(sameSource.Key);
            var stamp = toolchain.StampFor(source) + rule;
            foreach (var trial in sameSource)
            {
                var edited = source.Splice(trial.Edits);
                var key = cache.KeyOf(source, edited, stamp + trial.Regrouping.Key, target);
                var judgement = await JudgeAsync(key, () =>
                    repairs?.VerifyAsync(source, edited, cancel)
                    ?? verifier.VerifyAsync(source, edited, trial.Regrouping, cancel)
                );
                foreach (var row in trial.Rows)
                {
                    row.Judgement = judgement;
                }

                options.Progress?.Invoke(Interlocked.Increment(ref done), total);
            }
        }
    }

    private async Task<Judgement> JudgeAsync(string key, Func<Task<Judgement>> verify)
    {
        var known = cache.Find(key);
        if (known is not null)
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
        catch (Exception error) when (error is JsonException or Win32Exception)
        {
            return new(Verdict.VerifierError, error.Message);
        }
    }

    private async Task<InstalledLean> LeanAsync(string project, string input, CancellationToken cancel)
    {
        if (leans.TryGetValue(project, out var known))
        {
            return known;
        }

        var toolchain = await Toolchain.FindAsync(options.ProjectRoot, input, cancel);
        limits ??= await Sandbox.AroundAsync(options.Limits, options.Say, cancel);
        return leans[project] = new(toolchain, limits, options.Say);
    }
}
