using System.Text.Json;
using LeanPolish.Core;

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
}

/// <param name="Result">What came out, in a few words.</param>
/// <param name="Summary">What the stage's own command prints with <c>--json</c>.</param>
/// <param name="CheckFailed">Whether the run should exit with 1.</param>
internal sealed record StageOutcome(string Result, object Summary, bool CheckFailed = false);

/// <summary>One step of a run. Stages meet only through their folders.</summary>
/// <param name="run">The run.</param>
/// <param name="kind">Such as <c>polish</c>.</param>
/// <param name="folder">Its folder, from the run's.</param>
/// <param name="corpus">The corpus that it works on, if it has just one.</param>
internal abstract class Stage(RunRequest run, string kind, string folder, CorpusPlan? corpus = null)
{
    public string Name { get; } = corpus is null ? kind : $"{kind}:{corpus.Name}";

    public StageFolder Folder { get; } = new(run.Out, corpus is null ? folder : $"{folder}/{corpus.Name}");

    public bool IsChosen { get; } = run.Choice.Picks(kind, corpus?.Corpus);

    /// <summary>Set once the stage's folder is known to be up to date.</summary>
    public Completion? Done { get; set; }

    public StageRecord? Record { get; set; }

    protected RunRequest Run { get; } = run;

    /// <summary>Called after every earlier stage has been settled.</summary>
    public abstract StagePlan Plan();

    protected static StagePlan Skip(string reason, string? key = null) => new(key, StageStatus.Skipped, reason);

    protected static string KeyOf(object inputs) =>
        Sha256.OfParts(ToolVersion.Number, ToolVersion.Revision, JsonSerializer.Serialize(inputs, Json.Compact));
}
