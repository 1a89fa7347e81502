using System.Collections.Concurrent;

namespace LeanPolish.Pipeline;

/// <summary>A manifest that has been read, and the caller's options as they apply to it.</summary>
internal sealed class RunRequest
{
    private readonly ConcurrentDictionary<string, bool> said = [];

    public RunRequest(Manifest manifest, RunOptions options)
    {
        RequireCount(nameof(options.Limit), options.Limit);
        RequireCount(nameof(options.Workers), options.Workers);

        Manifest = manifest;
        Options = options;
        Out = FileList.Resolve(".", options.Out);
        Choice = new Choice(options.Only, manifest);
        ProjectRoot = options.ProjectRoot is null ? null : FileList.Resolve(".", options.ProjectRoot);
        Replay = manifest.File.Replay with { SpliceOnly = manifest.File.Replay.SpliceOnly || options.SpliceOnly };
        Tables = StatePath("tables");
    }

    public Manifest Manifest { get; }

    public RunOptions Options { get; }

    /// <summary>The run's folder, as a full path.</summary>
    public string Out { get; }

    public Choice Choice { get; }

    /// <summary>The Lake project that the caller named, as a full path.</summary>
    public string? ProjectRoot { get; }

    public ReplaySettings Replay { get; }

    /// <summary>Takes <c>run.json</c>. It is null in a run that only looks.</summary>
    public OutputFolder? Output { get; set; }

    /// <summary>Where the proofs of tables become files.</summary>
    public string Tables { get; init; }

    public string StatePath(params string[] parts) => Path.Combine([Out, StageFolder.State, .. parts]);

    /// <summary>How rows, whole proofs and statements are checked in this run.</summary>
    public ReplayOptions Judging(string? projectRoot, LeanSettings lean, PolishOptions polish) =>
        new()
        {
            Mode = ReplayMode.Warm,
            ProjectRoot = projectRoot,
            Limits = lean.Limits(Options),
            LeanOptions = polish.LeanOptions,
            Timeout = TimeSpan.FromSeconds(Replay.TimeoutSeconds),
            AllowedAxioms = Replay.AllowedAxioms,
            CacheFolder = StatePath("verdicts"),
        };

    public void Say(string message) => Options.Say(message);

    /// <summary>Moves a stage's results out of the run, if there are any, and says where they went.</summary>
    public void SetAside(StageFolder folder)
    {
        var place = folder.SetAside();
        if (place is not null)
        {
            Say($"{folder.Name} is not a result of this run, and was moved to {place}.");
        }
    }

    /// <summary>For what every corpus or every poll would say again.</summary>
    public void SayOnce(string message)
    {
        if (said.TryAdd(message, true))
        {
            Say(message);
        }
    }

    private static void RequireCount(string name, int? count)
    {
        if (count < 1)
        {
            throw new InputException($"{name} is {count}. Give a number from 1, or leave it unset.");
        }
    }
}
