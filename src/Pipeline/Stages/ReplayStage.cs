using System.Text.Json.Nodes;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Pipeline;

/// <summary>Fills <c>replay/NAME</c> with a verdict for each row of a corpus.</summary>
internal sealed class ReplayStage(RunRequest run, PolishStage polish) : Stage(run, "replay", "replay", polish.Corpus)
{
    public PolishStage Polish { get; } = polish;

    /// <summary>Whether what was chosen of this corpus takes Lean to compute.</summary>
    public bool NeedsLean => (Polish.IsChosen && Corpus.Shards is []) || (IsChosen && !Run.Replay.SpliceOnly);

    /// <summary>Whether the folder holds verdicts that Lean reached.</summary>
    public bool HasVerdicts => Done is not null && !Run.Replay.SpliceOnly;

    private CorpusPlan Corpus => Polish.Corpus;

    public override StagePlan Plan()
    {
        if (Polish.Done is null || Corpus.Inputs is null)
        {
            return Skip(
                Polish.Done is null
                    ? $"{Polish.Name} made no rows"
                    : $"the proofs that the rows name are not in {Corpus.Corpus.Entry.Path}"
            );
        }

        var key = KeyOf(
            new
            {
                Polish.Done.Hash,
                Inputs = Corpus.Inputs.Hash,
                Run.Replay,
                Corpus.Corpus.Entry.Lean.MemoryMb,
            }
        );
        if (Run.Replay.SpliceOnly)
        {
            return new(key, StageStatus.Ran, "spans and hashes only, without Lean")
            {
                Work = cancel => ReplayAsync(key, [], cancel),
            };
        }

        if (Corpus.NoLean is not { Reason: var reason })
        {
            return new(key, StageStatus.Ran, $"with {Corpus.LeanName}, in {Json.NameOf(Run.Replay.Mode)} mode")
            {
                Means = Corpus.LeanStamp,
                Work = cancel => ReplayAsync(Sha256.OfParts(key, Corpus.LeanStamp), [Corpus.Lean!.Version], cancel),
            };
        }

        return
            Corpus.Shards is []
            && Polish.Done.Record.Status == StageStatus.Saved
            && SavedOutputs.Find(Run, Corpus) is { } saved
            && saved.HasVerdictsFor(Run.Replay)
            ? new(key, StageStatus.Saved, $"{reason}; they were made with Lean {saved.LeanVersion}")
            {
                Means = Sha256.OfParts(saved.Hash, reason),
                Work = _ => Task.FromResult(Write([saved.LeanVersion], _ => saved.ReplayedRows())),
            }
            : Skip($"{reason}, and there are no saved verdicts for these rows and settings", key);
    }

    private IReadOnlyList<string> RowFilesOf() =>
        RowFiles.Find(
            Polish.Folder.Folder,
            Run.Replay.Siblings ? [RowStreams.Training, RowStreams.Rejected] : [RowStreams.Training]
        );

    private async Task<StageOutcome> ReplayAsync(string key, string[] leanVersions, CancellationToken cancel)
    {
        var (settings, files, jobs) = (Run.Replay, RowFilesOf(), new StageJobs(Run, this, key));
        var options = new ReplayOptions
        {
            Mode = settings.Mode,
            SpliceOnly = settings.SpliceOnly,
            Timeout = TimeSpan.FromSeconds(settings.TimeoutSeconds),
            AllowedAxioms = settings.AllowedAxioms,
            SkipTypes = settings.SkipTypes,
            ProjectRoot = Corpus.ProjectRoot,
            Roots = [Corpus.Inputs!.Root, Polish.Folder.Folder],
            Limits = Corpus.Corpus.Entry.Lean.Limits(),
            CacheFolder = Run.StatePath("verdicts"),
        };
        Func<string, IEnumerable<JsonObject>> replayed = _ => [];
        if (Run.Options.Executor == Executor.Slurm)
        {
            await jobs.RunOnSlurmAsync(
                mostTasks =>
                    RowShares
                        .Write(files, jobs.Array, mostTasks)
                        .Select(order => new WorkOrder { Replay = order with { Options = options } }),
                cancel
            );
            replayed = file => RowShares.Merge(file, jobs.Array);
        }
        else if (files.Any(file => RowReader.Read(file).Any()))
        {
            await jobs.RunHereAsync(new() { Replay = new(files, jobs.Array.Folder, options) }, cancel);
            replayed = file =>
                RowReader
                    .Read(VerdictFiles.PathOf(jobs.Array.Folder, VerdictFiles.StemOf(file)))
                    .Select(row => row.Fields);
        }

        var outcome = Write(leanVersions, replayed);
        jobs.Remove();
        return outcome;
    }

    private StageOutcome Write(string[] leanVersions, Func<string, IEnumerable<JsonObject>> replayed)
    {
        var verdicts = new VerdictFiles(Folder, leanVersions, Corpus.Corpus.Options.Timings);
        foreach (var file in RowFilesOf())
        {
            verdicts.Write(Folders.Relative(Run.Out, file), replayed(file));
        }

        var summary = verdicts.Summary;
        var counts = string.Concat(summary.Verdicts.Select(count => $", {count.Value} {count.Key}"));
        return new(
            $"{summary.TotalRows} rows{counts}{(summary.CompileOnly > 0 ? $", {summary.CompileOnly} of them only compiled" : "")}",
            summary,
            summary.NotHolding > 0
        );
    }
}
