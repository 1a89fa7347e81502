using System.Text.Json;
using LeanPolish.Core;

namespace LeanPolish.Pipeline;

/// <summary>The stages of a run in order, each carried out only if its folder is not up to date.</summary>
internal sealed class PlannedRun
{
    private readonly RunRequest run;
    private readonly List<CorpusPlan> corpora;
    private readonly List<PolishStage> polishes;
    private readonly List<ReplayStage> replays;
    private readonly List<Stage> stages;

    private PlannedRun(RunRequest run, List<CorpusPlan> corpora)
    {
        (this.run, this.corpora) = (run, corpora);
        polishes = corpora.ConvertAll(corpus => new PolishStage(run, corpus));
        replays = polishes.ConvertAll(polish => new ReplayStage(run, polish));
        stages =
        [
            .. polishes,
            .. replays,
            new AuditStage(run, polishes),
            new CurateStage(run, replays),
            new LearningStage(run, polishes),
        ];
        stages.Add(new ReportStage(run, [.. stages], Describe));
    }

    /// <summary>Inputs whose absence stops the run.</summary>
    public IReadOnlyList<string> Missing => [.. Chosen.Select(corpus => corpus.Missing).OfType<string>().Distinct()];

    /// <summary>How to get the Lean that chosen stages lack.</summary>
    public IReadOnlyList<string> Advice =>
        [
            .. replays
                .Where(replay => replay.NeedsLean)
                .Select(replay => replay.Polish.Corpus.NoLean?.Remedy)
                .OfType<string>()
                .Distinct(),
        ];

    private IEnumerable<CorpusPlan> Chosen =>
        replays.Where(replay => replay.IsChosen || replay.Polish.IsChosen).Select(replay => replay.Polish.Corpus);

    public static async Task<PlannedRun> PlanAsync(RunRequest run, CancellationToken cancel)
    {
        var corpora = new List<CorpusPlan>();
        foreach (var entry in run.Manifest.File.Corpus)
        {
            corpora.AddRange(await CorpusPlan.OfAsync(run, entry, cancel));
        }

        return new(run, corpora);
    }

    /// <summary>What a run would record. Nothing is written.</summary>
    public List<StageRecord> Rehearse() =>
        stages.ConvertAll(stage =>
        {
            if (Settle(stage) is { } plan)
            {
                stage.Record = new(stage.Name, plan.Status, plan.Reason);
                stage.Done = plan.Work is null ? null : new(plan.Key!, plan.Means, Hash: "", Stamp: "", stage.Record);
            }

            return stage.Record!;
        });

    /// <summary>The caller holds the folder's lock.</summary>
    public async Task<RunFile> RunAsync(CancellationToken cancel)
    {
        Check();
        FolderContent.RemovePartials(run.Out, SearchOption.TopDirectoryOnly);
        Describe().Write(run.Out);
        StageFolder
            .Claimed(run.Out)
            .Where(folder => stages.TrueForAll(stage => stage.Folder.Name != folder.Name))
            .ToList()
            .ForEach(SetAside);
        foreach (var stage in stages)
        {
            cancel.ThrowIfCancellationRequested();
            if (Settle(stage) is { } plan)
            {
                await CarryOutAsync(stage, plan, cancel);
            }
        }

        var file = Describe() with { Finished = true, Advice = Advice };
        file.Write(run.Out);
        return file;
    }

    /// <summary>Makes the results of a finished run the manifest's saved outputs.</summary>
    public void Save() => replays.FindAll(replay => replay.IsChosen).ForEach(replay => SavedOutputs.Write(run, replay));

    /// <summary>Records a stage that needs no work, or returns its plan.</summary>
    private static StagePlan? Settle(Stage stage)
    {
        var plan = stage.Plan();

        // What Lean made earlier from the same inputs is better than a fallback, even if Lean is now gone.
        if (
            plan.Key is not null
            && stage.Folder.Finished(plan.Key) is { } done
            && (done.Means == plan.Means || (plan.Status != StageStatus.Ran && done.Record.Status == StageStatus.Ran))
        )
        {
            (stage.Done, stage.Record) = (
                done,
                done.Record.Status == StageStatus.Ran ? done.Record with { Status = StageStatus.Cached } : done.Record
            );
            return null;
        }

        if (!stage.IsChosen)
        {
            stage.Record = new(
                stage.Name,
                StageStatus.Skipped,
                Directory.Exists(stage.Folder.Folder)
                    ? "--only left it out, and its folder is out of date"
                    : "--only left it out"
            );
            return null;
        }

        return plan;
    }

    private async Task CarryOutAsync(Stage stage, StagePlan plan, CancellationToken cancel)
    {
        stage.Record = new(stage.Name, plan.Status, plan.Reason);
        if (plan.Work is null)
        {
            SetAside(stage.Folder);
            return;
        }

        stage.Folder.Begin();
        var outcome = await plan.Work(cancel);
        stage.Record = stage.Record with
        {
            Result = outcome.Result,
            CheckFailed = outcome.CheckFailed,
            Summary = JsonSerializer.SerializeToNode(outcome.Summary, Json.Compact),
        };
        stage.Done = stage.Folder.Finish(plan.Key!, plan.Means, stage.Record);
        run.Say($"{stage.Name}: {outcome.Result}");
    }

    private void SetAside(StageFolder folder)
    {
        if (folder.SetAside() is { } place)
        {
            run.Say($"{folder.Name} is not a result of this run, and was moved to {place}.");
        }
    }

    private void Check()
    {
        if (Missing is [var missing, ..])
        {
            throw new InputException(
                Missing.Count == 1 ? missing : $"{missing} Add --dry-run to see all {Missing.Count} problems."
            );
        }

        if ((run.Options.RequireLean || run.Options.Save) && Advice is [var advice, ..])
        {
            throw new MissingToolException(advice);
        }

        foreach (var stage in stages)
        {
            stage.Folder.CheckOwner();
            if (
                corpora
                    .Select(corpus => run.Manifest.PathOf(corpus.Corpus.Entry.Path))
                    .FirstOrDefault(path => Folders.Contains(stage.Folder.Folder, path)) is
                { } inside
            )
            {
                throw new InputException(
                    $"The input {inside} lies in a folder that the run replaces. Choose another --out."
                );
            }
        }
    }

    private RunFile Describe() =>
        RunFile.Of(run, corpora, [.. stages.Select(stage => stage.Record).OfType<StageRecord>()]);
}
