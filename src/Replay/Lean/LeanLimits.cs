namespace LeanPolish.Replay;

/// <summary>What each Lean process is allowed.</summary>
public sealed record LeanLimits
{
    public const int DefaultMemoryMegabytes = 8192;

    /// <summary>A cap on the process's own data. Imports are mapped from disk and do not count.</summary>
    public int MemoryMegabytes { get; init; } = DefaultMemoryMegabytes;

    /// <summary>Newer versions of Lean reserve a gigabyte of stack for each thread, which counts against the cap even if unused.</summary>
    internal long StackKilobytes => MemoryMegabytes * 1024L / 64;

    public int Threads { get; init; } = 2;

    /// <summary>Run under bubblewrap. <see cref="Sandbox.WorksAsync"/> tells whether that is possible.</summary>
    public bool Sandboxed { get; init; }

    /// <summary>Do without bubblewrap, and run whatever code a text brings with the user's own rights.</summary>
    public bool NoSandbox { get; init; }

    /// <summary>Whether code that a table, a row or a model brings may be run.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public bool RunsAnyCode => Sandboxed || NoSandbox;
}
