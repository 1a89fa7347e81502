namespace LeanPolish.Pipeline;

/// <summary>Where polish and replay run.</summary>
public enum Executor
{
    Local,
    Slurm,
}

/// <summary>Runs work while showing how far it is. The work reports (done, total).</summary>
public delegate Task ProgressDisplay(string title, Func<Action<int, int>, Task> work);

/// <summary>Which manifest to run, and how. These are the flags of <c>repro all</c>.</summary>
public sealed record RunOptions
{
    /// <summary>A TOML file, or the name of a bundled manifest: <c>quick</c> (the default) or <c>paper</c>.</summary>
    public string? Manifest { get; init; }

    /// <summary>The run's folder.</summary>
    public string Out { get; init; } = "out";

    /// <summary>The folder of inputs and downloads, in place of the manifest's.</summary>
    public string? Data { get; init; }

    /// <summary>Corpora, kinds of stage, or stages such as <c>replay:NAME</c>. Empty means all.</summary>
    public IReadOnlyList<string> Only { get; init; } = [];

    /// <summary>Take only so many files of each corpus.</summary>
    public int? Limit { get; init; }

    /// <summary>Fail rather than use saved outputs or skip a stage for want of Lean.</summary>
    public bool RequireLean { get; init; }

    /// <summary>Do without bubblewrap, and run whatever code the rows bring with the user's own rights.</summary>
    public bool NoSandbox { get; init; }

    /// <summary>Take every corpus that has shards as released.</summary>
    public bool Released { get; init; }

    /// <summary>In replay, check spans and hashes without Lean.</summary>
    public bool SpliceOnly { get; init; }

    /// <summary>Make the results the manifest's saved outputs. Implies <see cref="RequireLean"/>.</summary>
    public bool Save { get; init; }

    /// <summary>The Lake project, in place of the manifest's.</summary>
    public string? ProjectRoot { get; init; }

    public Executor Executor { get; init; }

    /// <summary>Lean workers. Default: <see cref="DefaultWorkers"/>; on Slurm, one for each CPU of a task.</summary>
    public int? Workers { get; init; }

    /// <summary>The command that starts <c>repro</c> on a cluster's node. It must be this version.</summary>
    public IReadOnlyList<string> NodeCommand { get; init; } = ["repro"];

    /// <summary>Gets each stage's result, and warnings.</summary>
    public Action<string> Say { get; init; } = _ => { };

    /// <summary>Shows long steps as they go. Without it, a cluster's progress goes to <see cref="Say"/>.</summary>
    public ProgressDisplay? Progress { get; init; }

    /// <summary>As many workers as there are cores, at 4 GB of memory each.</summary>
    public static int DefaultWorkers =>
        (int)Math.Clamp(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >> 32, 1, Environment.ProcessorCount);

    internal Task WithProgressAsync(string title, Func<Action<int, int>, Task> work) =>
        Progress is null ? work((_, _) => { }) : Progress(title, work);
}
