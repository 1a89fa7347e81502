namespace LeanPolish.Pipeline;

/// <summary>The stages of a run in order, each carried out only if its folder is not up to date.</summary>
internal sealed class PlannedRun
{
    private readonly RunRequest run;
    private readonly List<CorpusPlan> corpora;
    private readonly SamplePlan? samples;
    private readonly List<ReplayStage> replays = [];
    private readonly List<Stage> stages;

    private PlannedRun(RunRequest run, SamplePlan samples) =>
        (this.run, this.samples, corpora, stages) = (run, samples, [], samples.Stages());

    private PlannedRun(RunRequest run, List<CorpusPlan> corpora)
    {
        this.run = run;
        this.corpora = corpora;

        var polishes = corpora.ConvertAll(corpus => new PolishStage(run, corpus));
        var vetted = corpora.FindAll(corpus => corpus.Entry.Vet && corpus.Variant.IsMain);
        var vets = vetted.ConvertAll(corpus => new VetStage(run, corpus));
        replays = polishes.ConvertAll(polish => new ReplayStage(run, polish));
        stages =
        [
            .. polishes,
            .. replays,
            .. vets,
            new AuditStage(run, polishes),
            new CurateStage(run, replays, vets),
            new LearningStage(run, polishes),
        ];
        stages.Add(new ReportStage(run, [.. stages], Describe));
    }

    /// <summary>Inputs whose absence stops the run.</summary>
    public IReadOnlyList<string> Missing =>
        [.. samples?.Missing ?? Chosen.Select(corpus => corpus.Missing).OfType<string>().Distinct()];

    /// <summary>How to get the Lean that chosen stages lack.</summary>
    public IReadOnlyList<string> Advice =>
        [
            .. replays
                .Where(replay => replay.NeedsLean)
                .Select(replay => replay.Corpus.NoLean?.Remedy)
                .Append(samples?.NoLean?.Remedy)
                .OfType<string>()
                .Distinct(),
        ];

    private IEnumerable<CorpusPlan> Chosen =>
        replays.Where(replay => replay.IsChosen || replay.Polish.IsChosen).Select(replay => replay.Corpus);

    public static async Task<PlannedRun> PlanAsync(RunRequest run, CancellationToken cancel)
    {
        if (run.Manifest.File.Samples is { } settings)
        {
            var samples = new SamplePlan(run, settings);
            await samples.FindLeanAsync(cancel);
            return new(run, samples);
        }

        var corpora = new List<CorpusPlan>();
        foreach (var entry in run.Manifest.File.Corpus)
        {
            corpora.AddRange(await CorpusPlan.OfAsync(run, entry, cancel));
        }

        return new(run, corpora);
    }

    /// <summary>What a run would record. Nothing is written.</summary>
    public List<StageRecord> Rehearse()
    {
        foreach (var stage in stages)
        {
            var plan = stage.Plan();
            if (!stage.SettleWithoutWork(plan))
            {
                stage.Pretend(plan);
            }
        }

        return stages.ConvertAll(stage => stage.Record!);
    }

    /// <summary>The caller holds the folder's lock.</summary>
    public async Task<RunFile> RunAsync(CancellationToken cancel)
    {
        CheckNeeds();
        CheckFolders();
        Describe().Write(run.Output!);
        SetAsideFormerStages();

        foreach (var stage in stages)
        {
            cancel.ThrowIfCancellationRequested();
            var plan = stage.Plan();
            if (!stage.SettleWithoutWork(plan))
            {
                await stage.CarryOutAsync(plan, cancel);
            }
        }

        AtomicFile.RemoveAbandoned(run.StatePath());
        var file = Describe() with { Finished = true, Advice = Advice };
        file.Write(run.Output!);
        return file;
    }

    /// <summary>Makes the results of a finished run the manifest's saved outputs.</summary>
    public void Save()
    {
        foreach (var replay in replays.Where(replay => replay.IsChosen))
        {
            SavedOutputs.Write(run, replay);
        }
    }

    private void CheckNeeds()
    {
        var missing = Missing;
        if (samples is not null && run.Options.Limit is not null)
        {
            throw new InputException("--limit takes files of a corpus, and this manifest has samples. Leave it out.");
        }

        if (missing.Count > 0)
        {
            var more = missing.Count > 1 ? $" Add --dry-run to see all {missing.Count} problems." : "";
            throw new InputException(missing[0] + more);
        }

        var requiresLean = run.Options.RequireLean || run.Options.Save || samples is not null;
        if (requiresLean && Advice.Count > 0)
        {
            throw new MissingToolException(Advice[0]);
        }
    }

    /// <summary>Later stages read all that is in a stage's folder, so it must not be one of the user's.</summary>
    private void CheckFolders()
    {
        var inputs = samples?.Inputs.ToList() ?? corpora.ConvertAll(corpus => run.Manifest.PathOf(corpus.Entry.Path));
        foreach (var stage in stages)
        {
            stage.Folder.CheckOwner();

            var inside = inputs.Find(path => Folders.Contains(stage.Folder.Folder, path));
            if (inside is not null)
            {
                throw new InputException(
                    $"The input {inside} lies in a folder that the run replaces. Choose another --out."
                );
            }
        }
    }

    /// <summary>Such as those of a corpus that the manifest no longer has.</summary>
    private void SetAsideFormerStages()
    {
        var current = stages.Select(stage => stage.Folder.Name).ToHashSet();
        var former = StageFolder.Claimed(run.Out).Where(folder => !current.Contains(folder.Name)).ToList();
        foreach (var folder in former)
        {
            run.SetAside(folder);
        }
    }

    private RunFile Describe() =>
        RunFile.Of(run, corpora, [.. stages.Select(stage => stage.Record).OfType<StageRecord>()]);
}
