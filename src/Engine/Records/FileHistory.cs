using LeanPolish.Core;

namespace LeanPolish.Engine;

public enum FailureCause
{
    Unreadable,
    DoesNotCompile,
    HoldsSorry,
    Watchdog,
    WorkerDied,

    /// <summary>The worker accepted the output and plain <c>lean</c> did not.</summary>
    FreshCheckFailed,
}

/// <summary>All that happened to one file, before it is put into records.</summary>
internal sealed record FileHistory(SourceText Source, IReadOnlyList<Layer> Layers)
{
    public IReadOnlyList<MenuSearch> Pools { get; init; } = [];

    public IReadOnlyList<Detection> Detections { get; init; } = [];

    public FailureCause? Cause { get; init; }

    public string? Error { get; init; }

    public long? HeartbeatsOriginal { get; init; }

    public long? HeartbeatsShortened { get; init; }

    public bool WatchdogFired { get; init; }

    public long WallMs { get; init; }

    public SourceText Final => Layers is [.., var last] ? last.Result : Source;

    public static FileHistory Failed(SourceText source, FailureCause cause, string error) =>
        new(source, []) { Cause = cause, Error = error };
}

/// <summary>Where a file's records come from.</summary>
internal sealed record Provenance(ProofInput Input, string LeanVersion, string MathlibRevision, PolishOptions Options);
