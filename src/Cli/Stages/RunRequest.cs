using LeanPolish.Core;

namespace LeanPolish.Cli;

internal enum Executor
{
    Local,
    Slurm,
}

/// <summary>A manifest, and how the command line asks for it to be run.</summary>
/// <param name="Manifest">The manifest.</param>
/// <param name="Out">The run's folder, as a full path.</param>
/// <param name="Choice">What to run.</param>
internal sealed record RunRequest(Manifest Manifest, string Out, Choice Choice)
{
    public int? Limit { get; init; }

    public bool RequireLean { get; init; }

    /// <summary>Take every corpus that has shards as released.</summary>
    public bool Released { get; init; }

    public ReplaySettings Replay { get; init; } = Manifest.File.Replay;

    public Executor Executor { get; init; }

    public int? Workers { get; init; }

    public string? ProjectRoot { get; init; }

    /// <summary>Where the proofs of tables become files.</summary>
    public string Tables { get; init; } = Path.Combine(Out, StageFolder.State, "tables");

    public string StatePath(params string[] parts) => Path.Combine([Out, StageFolder.State, .. parts]);
}
