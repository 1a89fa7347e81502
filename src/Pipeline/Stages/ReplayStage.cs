using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>Fills <c>replay/NAME</c> with a verdict for each row of a corpus.</summary>
internal sealed class ReplayStage(RunRequest run, PolishStage polish) : Stage(run, "replay", "replay", polish.Corpus)
{
    public PolishStage Polish { get; } = polish;

    public CorpusPlan Corpus => Polish.Corpus;

    /// <summary>Whether what was chosen of this corpus takes Lean to compute.</summary>
    public bool NeedsLean => (Polish.IsChosen && !Corpus.IsReleased) || (IsChosen && !Run.Replay.SpliceOnly);

    /// <summary>Whether the folder holds verdicts that Lean reached.</summary>
    public bool HasVerdicts => Done is not null && !Run.Replay.SpliceOnly;

    protected override string CodeVersion => LeanWorkVersion;

    public override StagePlan Plan()
    {
        if (Polish.Done is null)
        {
            return Skip($"{Polish.Name} made no rows");
        }

        if (Corpus.Inputs is null)
        {
            return Skip($"the proofs that the rows name are not in {Corpus.Entry.Path}");
        }

        var key = KeyOf(
            new
            {
                Polish.Done.Hash,
                Inputs = Corpus.Inputs.Hash,
                Run.Replay,
                Corpus.Entry.Lean.MemoryMb,
                Corpus.Variant.Options.LeanOptions,
            }
        );
        if (Run.Replay.SpliceOnly)
        {
            return new StagePlan(key, StageStatus.Ran, "spans and hashes only, without Lean")
            {
                Work = cancel => ReplayAsync(key, [], cancel),
            };
        }

        if (Corpus.NoLean is null)
        {
            var reason = $"with {Corpus.LeanName}, in {Json.NameOf(Run.Replay.Mode)} mode";
            return new StagePlan(key, StageStatus.Ran, reason)
            {
                Means = Corpus.LeanStamp,
                Work = cancel => ReplayAsync(Sha256.OfParts(key, Corpus.LeanStamp), [Corpus.Lean!.Version], cancel),
            };
        }

        var saved = SavedVerdicts();
        return saved is null
            ? Skip($"{Corpus.NoLean.Reason}, and there are no saved verdicts for these rows and settings", key)
            : Restore(key, Corpus.NoLean, saved, () => Write([saved.LeanVersion], _ => saved.ReplayedRows()));
    }

    /// <summary>Saved verdicts stand only for the rows that were saved with them.</summary>
    private SavedOutputs? SavedVerdicts()
    {
        var rowsAreSaved = !Corpus.IsReleased && Polish.Done?.Record.Status == StageStatus.Saved;
        var saved = rowsAreSaved ? SavedOutputs.Find(Run, Corpus) : null;
        return saved is not null && saved.HasVerdictsFor(Run.Replay) ? saved : null;
    }

    private IReadOnlyList<string> FilesToReplay()
    {
        string[] streams = Run.Replay.Siblings ? [RowStreams.Training, RowStreams.Rejected] : [RowStreams.Training];
        return RowFiles.Find(Polish.Folder.Folder, streams);
    }

    private ReplayOptions Options() =>
        Run.Judging(Corpus.ProjectRoot, Corpus.Entry.Lean, Corpus.Variant.Options) with
        {
            Mode = Run.Replay.Mode,
            SpliceOnly = Run.Replay.SpliceOnly,
            SkipTypes = Run.Replay.SkipTypes,
            Roots = [Corpus.Inputs!.Root, Polish.Folder.Folder],
        };

    private async Task<StageOutcome> ReplayAsync(string key, string[] leanVersions, CancellationToken cancel)
    {
        var jobs = new StageJobs(Run, this, key);
        var replayed =
            Run.Options.Executor == Executor.Slurm
                ? await ReplayOnSlurmAsync(jobs, cancel)
                : await ReplayHereAsync(jobs, cancel);

        var outcome = Write(leanVersions, replayed);
        jobs.Remove();
        return outcome;
    }

    private async Task<ReplayedRows> ReplayHereAsync(StageJobs jobs, CancellationToken cancel)
    {
        var files = FilesToReplay();
        if (!files.Any(file => RowReader.Read(file).Any()))
        {
            return _ => [];
        }

        var folder = jobs.Array.Folder;
        await jobs.RunHereAsync(new WorkOrder { Replay = new ReplayOrder(files, folder, Options()) }, cancel);
        return file => VerdictFiles.Read(folder, VerdictFiles.StemOf(file)).Select(row => row.Fields);
    }

    private async Task<ReplayedRows> ReplayOnSlurmAsync(StageJobs jobs, CancellationToken cancel)
    {
        var shares = new RowShares(jobs.Array);
        await jobs.RunOnSlurmAsync(mostTasks => shares.Deal(FilesToReplay(), Options(), mostTasks), cancel);
        return shares.Gather;
    }

    private StageOutcome Write(string[] leanVersions, ReplayedRows replayed) =>
        Folder.Rewrite(draft => Write(draft, leanVersions, replayed));

    private StageOutcome Write(string folder, string[] leanVersions, ReplayedRows replayed)
    {
        var verdicts = new VerdictFiles(folder, Folder.Name, leanVersions, Corpus.Variant.Options.Timings);
        foreach (var file in FilesToReplay())
        {
            verdicts.Write(Folders.Relative(Run.Out, file), replayed(file));
        }

        var summary = verdicts.Summary;
        var counts = string.Concat(summary.Verdicts.Select(count => $", {count.Value} {count.Key}"));
        var compiled = summary.CompileOnly > 0 ? $", {summary.CompileOnly} of them only compiled" : "";
        return new StageOutcome($"{summary.TotalRows} rows{counts}{compiled}", summary, summary.NotHolding > 0)
        {
            IsFinal = !summary.Verdicts.Keys.Any(verdict => verdict is "verifier_error" or "needs_sandbox"),
        };
    }

    /// <summary>The rows of one file in their order, each with its verdict.</summary>
    private delegate IEnumerable<JsonObject> ReplayedRows(string file);
}
