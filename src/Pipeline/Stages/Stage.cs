using System.Text.Json;

namespace LeanPolish.Pipeline;

/// <summary>What a stage would do now.</summary>
/// <param name="Key">Stands for its inputs and settings. Null if they are not there.</param>
/// <param name="Status">Whether it would run, take saved outputs, or be skipped.</param>
/// <param name="Reason">Why.</param>
internal sealed record StagePlan(string? Key, StageStatus Status, string Reason)
{
    /// <summary>Stands for the toolchain or the saved outputs.</summary>
    public string Means { get; init; } = "";

    /// <summary>Writes the stage's folder. Null if the stage is skipped.</summary>
    public Func<CancellationToken, Task<StageOutcome>>? Work { get; init; }

    /// <summary>Whether earlier results with the same key can stay.</summary>
    public bool IsMetBy(Completion done)
    {
        // What Lean made earlier from the same inputs is better than a fallback, even if Lean is now gone.
        var beatsFallback = Status != StageStatus.Ran && done.Record.Status == StageStatus.Ran;
        return done.Means == Means || beatsFallback;
    }
}

/// <param name="Result">What came out, in a few words.</param>
/// <param name="Summary">What the stage's own command prints with <c>--json</c>.</param>
/// <param name="CheckFailed">Whether the run should exit with 1.</param>
internal sealed record StageOutcome(string Result, object Summary, bool CheckFailed = false)
{
    /// <summary>False if the machine may have spoilt a part of it, which the next run then tries again.</summary>
    public bool IsFinal { get; init; } = true;
}

/// <summary>One step of a run. Stages meet only through their folders.</summary>
/// <param name="run">The run.</param>
/// <param name="kind">Such as <c>polish</c>.</param>
/// <param name="folder">Its folder, from the run's.</param>
/// <param name="corpus">The corpus that it works on, if it has just one.</param>
internal abstract class Stage(RunRequest run, string kind, string folder, CorpusPlan? corpus = null)
{
    public string Name { get; } = corpus is null ? kind : $"{kind}:{corpus.Name}";

    public StageFolder Folder { get; } = new(run.Out, corpus is null ? folder : $"{folder}/{corpus.Name}");

    public bool IsChosen { get; } = run.Choice.Picks(kind, corpus?.Variant);

    /// <summary>Set once the stage's folder is known to be up to date.</summary>
    public Completion? Done { get; private set; }

    /// <summary>Set once the stage has been dealt with in this run.</summary>
    public StageRecord? Record { get; private set; }

    protected RunRequest Run { get; } = run;

    /// <summary>
    /// Lean's work takes hours, so it outlives every commit that leaves the engine's behaviour alone.
    /// </summary>
    protected static string LeanWorkVersion => $"engine {Polisher.EngineVersion}";

    /// <summary>Stands for the code that does the stage's work. Results of other code are made again.</summary>
    protected virtual string CodeVersion => ToolVersion.Revision;

    /// <summary>Called after every earlier stage has been settled.</summary>
    public abstract StagePlan Plan();

    /// <summary>Records the stage if its folder is up to date, or <c>--only</c> leaves it out.</summary>
    /// <returns>False if the plan has to be carried out.</returns>
    public bool SettleWithoutWork(StagePlan plan)
    {
        var done = plan.Key is null ? null : Folder.Finished(plan.Key);
        if (done is not null && plan.IsMetBy(done))
        {
            Done = done;
            Record =
                done.Record.Status == StageStatus.Ran ? done.Record with { Status = StageStatus.Cached } : done.Record;
            return true;
        }

        if (IsChosen)
        {
            return false;
        }

        var stale = Directory.Exists(Folder.Folder) ? ", and its folder is out of date" : "";
        Record = new StageRecord(Name, StageStatus.Skipped, $"--only left it out{stale}");
        return true;
    }

    public async Task CarryOutAsync(StagePlan plan, CancellationToken cancel)
    {
        Record = new StageRecord(Name, plan.Status, plan.Reason);
        if (plan.Work is null)
        {
            Run.SetAside(Folder);
            return;
        }

        Folder.Begin();
        var outcome = await plan.Work(cancel);
        Record = Record with
        {
            Result = outcome.Result,
            CheckFailed = outcome.CheckFailed,
            Summary = JsonSerializer.SerializeToNode(outcome.Summary, Json.Compact),
        };
        Done = Folder.Finish(plan.Key!, outcome.IsFinal ? plan.Means : "to be tried again", Record);
        Run.Say($"{Name}: {outcome.Result}");
    }

    /// <summary>Records the plan as if it had been carried out, so that later stages can be rehearsed.</summary>
    public void Pretend(StagePlan plan)
    {
        Record = new StageRecord(Name, plan.Status, plan.Reason);
        Done = plan.Work is null ? null : new Completion(plan.Key!, plan.Means, Hash: "", Stamp: "", Record);
    }

    protected static StagePlan Skip(string reason, string? key = null) => new(key, StageStatus.Skipped, reason);

    /// <summary>A plan that computes the stage's results, for work that does not wait on anything.</summary>
    protected static StagePlan Compute(string key, string reason, Func<CancellationToken, StageOutcome> work) =>
        new(key, StageStatus.Ran, reason) { Work = cancel => Task.FromResult(work(cancel)) };

    /// <summary>A plan that writes the stage's results from saved outputs, for want of Lean.</summary>
    protected static StagePlan Restore(string key, LeanLack lack, SavedOutputs saved, Func<StageOutcome> write) =>
        new(key, StageStatus.Saved, $"{lack.Reason}; they were made with Lean {saved.LeanVersion}")
        {
            Means = Sha256.OfParts(saved.Hash, lack.Reason),
            Work = _ => Task.FromResult(write()),
        };

    protected string KeyOf(object inputs) =>
        Sha256.OfParts(ToolVersion.Number, CodeVersion, JsonSerializer.Serialize(inputs, Json.Compact));
}
