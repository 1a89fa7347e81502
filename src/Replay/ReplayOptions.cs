namespace LeanPolish.Replay;

public sealed record ReplayOptions
{
    public ReplayMode Mode { get; init; } = ReplayMode.Fresh;

    /// <summary>Check spans and hashes only, without Lean.</summary>
    public bool SpliceOnly { get; init; }

    /// <summary>The Lake project. By default it is the nearest one above each source.</summary>
    public string? ProjectRoot { get; init; }

    /// <summary>Folders that hold the sources. By default: the current folder, the project and the rows' own folder.</summary>
    public IReadOnlyList<string> Roots { get; init; } = [];

    public int Jobs { get; init; } = 1;

    /// <summary>For each compilation.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(300);

    public LeanLimits Limits { get; init; } = new();

    /// <summary>Lean options, as <c>-D</c> takes them, on top of those of each file's package.</summary>
    public IReadOnlyDictionary<string, string>? LeanOptions { get; init; }

    /// <summary>Replay only this many rows of each file.</summary>
    public int? Limit { get; init; }

    public IReadOnlyList<string> SkipTypes { get; init; } = [];

    /// <summary>Axioms that an edit may introduce, beside <c>propext</c>, <c>Classical.choice</c> and <c>Quot.sound</c>.</summary>
    public IReadOnlyList<string> AllowedAxioms { get; init; } = [];

    /// <summary>Whether a folder stands for its siblings as well as its accepted rows.</summary>
    public bool Siblings { get; init; }

    /// <summary>Where verdicts are cached. By default, inside the output folder.</summary>
    public string? CacheFolder { get; init; }

    /// <summary>Told of (done, total) checks, from any thread.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Told of what the user should know.</summary>
    public Action<string>? Say { get; init; }
}
