using LeanPolish.Curate;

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

    public IReadOnlyList<CorpusEntry> Corpus { get; init; } = [];

    public SampleSettings? Samples { get; init; }

    public IReadOnlyList<DownloadEntry> Download { get; init; } = [];
}

internal sealed record LeanSettings
{
    public string? Toolchain { get; init; }

    public string? Mathlib { get; init; }

    /// <summary>The git repository of a fork.</summary>
    public string? MathlibUrl { get; init; }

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

    /// <summary>It applies to a release of samples.</summary>
    public bool? Validation { get; init; }

    public ReleaseDetails Details { get; init; } = ReleaseDetails.Default;
}

/// <summary>A manifest's <c>[samples]</c>: a model's answers, from which it makes a training set.</summary>
internal sealed record SampleSettings
{
    public required string Path { get; init; }

    /// <summary>The problems that the samples answer, if their rows do not state them.</summary>
    public IReadOnlyList<string> Statements { get; init; } = [];

    /// <summary>The benchmarks that must not leak into the training set.</summary>
    public required IReadOnlyList<string> Heldout { get; init; }

    public string Header { get; init; } = "";

    public string? StatementColumn { get; init; }

    public string? CodeColumn { get; init; }

    public string? IdColumn { get; init; }
}
