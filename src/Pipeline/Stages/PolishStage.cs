namespace LeanPolish.Pipeline;

/// <summary>Fills <c>corpora/NAME</c>: by shortening the proofs, or else from released rows or saved outputs.</summary>
internal sealed class PolishStage(RunRequest run, CorpusPlan corpus) : Stage(run, "polish", "corpora", corpus)
{
    private const int FailuresShown = 20;

    public CorpusPlan Corpus { get; } = corpus;

    /// <summary>
    /// Each file's result. They are kept outside the corpus folder, which can then be rebuilt from nothing.
    /// </summary>
    public string Store => Run.StatePath("results", Corpus.Name);

    private LeanLimits Limits => Corpus.Entry.Lean.Limits(Run.Options);

    private PolishOptions Options => Corpus.Variant.Options;

    protected override string CodeVersion => LeanWorkVersion;

    public override StagePlan Plan()
    {
        if (Corpus.Missing is not null)
        {
            return Skip(Corpus.Missing);
        }

        if (Corpus.IsReleased)
        {
            return PlanReleased();
        }

        if (Corpus.Inputs is null)
        {
            return Skip($"its proofs are not in {Corpus.Entry.Path}. {Corpus.Entry.Unavailable}");
        }

        var key = KeyOf(
            new
            {
                Corpus.Name,
                Corpus.Inputs.Hash,
                Options,
                Limits.MemoryMegabytes,
            }
        );
        if (Corpus.NoLean is null)
        {
            return new StagePlan(key, StageStatus.Ran, $"with {Corpus.LeanName}")
            {
                Means = Corpus.LeanStamp,
                Work = cancel => PolishAsync(key, cancel),
            };
        }

        var saved = SavedOutputs.Find(Run, Corpus);
        return saved is null
            ? Skip($"{Corpus.NoLean.Reason}, and there are no saved outputs for these proofs and settings", key)
            : Restore(key, Corpus.NoLean, saved, () => Collect(Corpus.Proofs.Zip(saved.Results)));
    }

    private StagePlan PlanReleased()
    {
        var hashes = Corpus.Shards.Select(Sha256.OfFile);
        var key = KeyOf(
            new
            {
                hashes,
                Corpus.Entry.Shards,
                Run.Options.Limit,
            }
        );
        return new StagePlan(key, StageStatus.Saved, "these are the released rows")
        {
            Work = _ => Task.FromResult(Folder.Rewrite(draft => ReleasedRows.Copy(Corpus, Run.Options.Limit, draft))),
        };
    }

    private async Task<StageOutcome> PolishAsync(string key, CancellationToken cancel)
    {
        var execution = new PolishExecution { ProjectRoot = Corpus.ProjectRoot, Limits = Limits };
        var order = new PolishOrder(Corpus.Proofs, Store, Options, execution);
        await new PolishJobs(Run, this, Corpus.Lean!, order).RunAsync(Sha256.OfParts(key, Corpus.LeanStamp), cancel);
        return Collect(Polisher.Results(order.Proofs, Store));
    }

    private StageOutcome Collect(IEnumerable<(ProofInput, FileResult)> results) =>
        OutcomeOf(Folder.Rewrite(draft => CorpusWriter.Write(draft, results)), Run);

    public static StageOutcome OutcomeOf(PolishSummary summary, RunRequest run)
    {
        foreach (var failure in summary.Failures.Take(FailuresShown))
        {
            run.Say($"{failure.File}: {Json.NameOf(failure.Cause)}: {failure.Error}");
        }

        var percent = 100.0 * summary.TokensSaved / Math.Max(1, summary.TokensOriginal);
        var shortened = $"{summary.Shortened} of {summary.Files} files shortened, {percent:0.0}% of tokens saved";
        var repaired =
            summary.DeclarationsRepaired == 0 ? "" : $", {summary.DeclarationsRepaired} declarations repaired";
        var failed = summary.Failed == 0 ? "" : $", {summary.Failed} failed (listed in run.json)";
        var stopped = summary.WatchdogFired == 0 ? "" : $", {summary.WatchdogFired} cut short by the watchdog";
        return new StageOutcome(
            shortened + repaired + failed + stopped,
            summary,
            CheckFailed: summary.Failed == summary.Files
        )
        {
            IsFinal = summary.IsFinal,
        };
    }
}
