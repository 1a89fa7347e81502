using LeanPolish.Curate;
using LeanPolish.Engine;
using LeanPolish.Replay;

namespace LeanPolish.Pipeline;

/// <summary>A manifest as it is written. Each property here is a key, and docs/manifests.md explains them.</summary>
internal sealed record ManifestFile
{
    public const int FormatVersion = 1;

    public int Version { get; init; } = FormatVersion;

    public string Data { get; init; } = ".";

    public string? Saved { get; init; }

    public string? Release { get; init; }

    public LeanSettings Lean { get; init; } = new();

    public PolishOptions Polish { get; init; } = new();

    public ReplaySettings Replay { get; init; } = new();

    public AuditSettings Audit { get; init; } = new();

    public CurateSettings Curate { get; init; } = new();

    public SlurmOptions Slurm { get; init; } = new();

    public required IReadOnlyList<CorpusEntry> Corpus { get; init; }

    public IReadOnlyList<DownloadEntry> Download { get; init; } = [];
}

internal sealed record LeanSettings
{
    public string? Toolchain { get; init; }

    public string? Mathlib { get; init; }

    public string? Project { get; init; }

    public int Threads { get; init; } = new LeanLimits().Threads;

    public int MemoryMb { get; init; } = LeanLimits.DefaultMemoryMegabytes;

    public LeanLimits Limits(RunOptions run) =>
        new()
        {
            Threads = Threads,
            MemoryMegabytes = MemoryMb,
            NoSandbox = run.NoSandbox,
        };
}

internal sealed record ReplaySettings
{
    public ReplayMode Mode { get; init; } = new ReplayOptions().Mode;

    public bool SpliceOnly { get; init; }

    public bool Siblings { get; init; }

    public int TimeoutSeconds { get; init; } = (int)new ReplayOptions().Timeout.TotalSeconds;

    public IReadOnlyList<string> AllowedAxioms { get; init; } = [];

    public IReadOnlyList<string> SkipTypes { get; init; } = [];
}

internal sealed record AuditSettings
{
    public IReadOnlyList<LeakageLevel> Levels { get; init; } = [];

    public double NearThreshold { get; init; } = AuditOptions.DefaultNearThreshold;

    public double? MaxJaccard { get; init; }

    /// <summary>It holds for curation too.</summary>
    public bool AllowUnread { get; init; }
}

internal sealed record CurateSettings
{
    /// <summary>By default, whenever every training corpus has Lean's verdicts.</summary>
    public bool? RequirePass { get; init; }

    public CurateRecipe Recipe { get; init; }

    public IReadOnlyList<LeakageLevel> DropLevels { get; init; } = [];

    public long Seed { get; init; } = CurateOptions.PaperSeed;

    public ReleaseDetails Details { get; init; } = ReleaseDetails.Default;
}
