using LeanPolish.Core;
using LeanPolish.Engine;
using LeanPolish.Replay;

namespace LeanPolish.Pipeline;

/// <summary>Fills <c>corpora/NAME</c>: by shortening the proofs, or else from released rows or saved outputs.</summary>
internal sealed class PolishStage(RunRequest run, CorpusPlan corpus) : Stage(run, "polish", "corpora", corpus)
{
    private const int FailuresShown = 20;

    public CorpusPlan Corpus { get; } = corpus;

    /// <summary>Each file's result. They are kept outside the corpus folder, which can then be rebuilt from nothing.</summary>
    public string Store => Run.StatePath("results", Corpus.Name);

    private LeanLimits Limits => Corpus.Corpus.Entry.Lean.Limits();

    public override StagePlan Plan()
    {
        if (Corpus.Missing is { } missing)
        {
            return Skip(missing);
        }

        if (Corpus.Shards is not [])
        {
            return new(
                KeyOf(
                    new
                    {
                        Hashes = Corpus.Shards.Select(Sha256.OfFile),
                        Corpus.Corpus.Entry.Shards,
                        Run.Options.Limit,
                    }
                ),
                StageStatus.Saved,
                "these are the released rows"
            )
            {
                Work = _ => Task.FromResult(ReleasedRows.Copy(Corpus, Run.Options.Limit, Folder)),
            };
        }

        if (Corpus.Inputs is null)
        {
            return Skip($"its proofs are not in {Corpus.Corpus.Entry.Path}. {Corpus.Corpus.Entry.Unavailable}");
        }

        var key = KeyOf(
            new
            {
                Corpus.Name,
                Corpus.Inputs.Hash,
                Corpus.Corpus.Options,
                Limits.MemoryMegabytes,
            }
        );
        if (Corpus.NoLean is not { Reason: var reason })
        {
            return new(key, StageStatus.Ran, $"with {Corpus.LeanName}")
            {
                Means = Corpus.LeanStamp,
                Work = cancel => PolishAsync(key, cancel),
            };
        }

        return SavedOutputs.Find(Run, Corpus) is { } saved
            ? new(key, StageStatus.Saved, $"{reason}; they were made with Lean {saved.LeanVersion}")
            {
                Means = Sha256.OfParts(saved.Hash, reason),
                Work = _ => Task.FromResult(Collect(Corpus.Proofs.Zip(saved.Results))),
            }
            : Skip($"{reason}, and there are no saved outputs for these proofs and settings", key);
    }

    private async Task<StageOutcome> PolishAsync(string key, CancellationToken cancel)
    {
        var proofs = Corpus.Proofs;
        var order = new PolishOrder(
            proofs,
            Store,
            Corpus.Corpus.Options,
            new() { ProjectRoot = Corpus.ProjectRoot, Limits = Limits }
        );
        var jobs = new StageJobs(Run, this, Sha256.OfParts(key, Corpus.LeanStamp));
        if (Run.Options.Executor == Executor.Local)
        {
            await jobs.RunHereAsync(new() { Polish = order }, cancel);
        }
        else
        {
            await jobs.RunOnSlurmAsync(
                mostTasks =>
                    TaskBalance
                        .Divide([.. Pending(proofs)], proof => new FileInfo(proof.Path).Length, mostTasks)
                        .Select(share => new WorkOrder { Polish = order with { Proofs = share } }),
                cancel
            );
        }

        jobs.Remove();
        return Run.Options.Executor == Executor.Slurm && Pending(proofs).FirstOrDefault() is { } lost
            ? throw new InputException(
                $"The nodes left no result for {lost.Path} as it is here. Check that they see the same files, tool and Lean, and run this again."
            )
            : Collect(Polisher.Results(proofs, Store));
    }

    private IEnumerable<ProofInput> Pending(IReadOnlyList<ProofInput> proofs)
    {
        var (store, lean) = (new ResultStore(Store), new InstalledLean(Corpus.Lean!, Limits));
        return proofs.Where(proof =>
            !store.Has(
                proof,
                ResultStore.KeyOf(proof, SourceText.Read(proof.Path), Corpus.Corpus.Options, lean, Limits)
            )
        );
    }

    private StageOutcome Collect(IEnumerable<(ProofInput, FileResult)> results)
    {
        var summary = CorpusWriter.Write(Folder.Emptied(), results);
        foreach (var failure in summary.Failures.Take(FailuresShown))
        {
            Run.Say($"{failure.File}: {Json.NameOf(failure.Cause)}: {failure.Error}");
        }

        var failed = summary.Failed == 0 ? "" : $", {summary.Failed} failed (listed in run.json)";
        var stopped = summary.WatchdogFired == 0 ? "" : $", {summary.WatchdogFired} cut short by the watchdog";
        return new(
            $"{summary.Shortened} of {summary.Files} files shortened, {100.0 * summary.TokensSaved / Math.Max(1, summary.TokensOriginal):0.0}% of tokens saved{failed}{stopped}",
            summary,
            CheckFailed: summary.Failed == summary.Files
        );
    }
}
