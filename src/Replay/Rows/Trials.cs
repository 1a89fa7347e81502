namespace LeanPolish.Replay;

/// <summary>Shares the trials of a replay among workers, a file at a time.</summary>
internal sealed class Trials(List<Trial> trials, VerdictRunner runner)
{
    private int done;

    private ReplayOptions Options => runner.Options;

    public Task JudgeAsync(CancellationToken cancel) =>
        runner.ByProjectAsync(trials, trial => trial.InputPath, (lean, own) => ShareAsync(lean, own, cancel), cancel);

    private Task ShareAsync(InstalledLean lean, List<Trial> own, CancellationToken cancel)
    {
        var byInput = own.GroupBy(trial => (trial.InputPath, trial.FileIsIncomplete, trial.IsRepair)).ToList();

        // Each batch pays for one baseline, so a file is shared among jobs only when there are too few files.
        var shares = Math.Max(1, Options.Jobs / byInput.Count);
        var batches = byInput.SelectMany(input => input.Chunk((input.Count() + shares - 1) / shares));
        Task Work(Trial[] batch, WorkerSlot slot, CancellationToken token) =>
            JudgeAsync(batch, lean.Toolchain, slot, token);

        return WorkerPool.ForEachAsync(lean, batches, Options.Jobs, Work, cancel);
    }

    private async Task JudgeAsync(Trial[] batch, Toolchain toolchain, WorkerSlot slot, CancellationToken cancel)
    {
        var input = batch[0].InputPath;
        var verifier = new EditVerifier(slot, input, Options) { FileIsIncomplete = batch[0].FileIsIncomplete };
        var target = slot.Lean.ModuleAt(input).With(Options.LeanOptions);
        var repairs = batch[0].IsRepair ? new RepairVerifier(slot, input, Options) : null;
        var rule = (verifier.FileIsIncomplete ? " incomplete" : "") + (repairs is null ? "" : " repair");
        foreach (var sameSource in batch.GroupBy(trial => trial.SourcePath))
        {
            var source = SourceText.Read(sameSource.Key);
            var stamp = toolchain.StampFor(source) + rule;
            foreach (var trial in sameSource)
            {
                var edited = source.Splice(trial.Edits);
                Task<Judgement> Verify() =>
                    repairs?.VerifyAsync(source, edited, cancel)
                    ?? verifier.VerifyAsync(source, edited, trial.Regrouping, cancel);

                string[] question = [source.Hash, edited.Hash, stamp, trial.Regrouping.Key];
                var judgement = await runner.JudgeAsync(question, target, Verify, cancel);
                foreach (var row in trial.Rows)
                {
                    row.Judgement = judgement;
                }

                Options.Progress?.Invoke(Interlocked.Increment(ref done), trials.Count);
            }
        }
    }
}
