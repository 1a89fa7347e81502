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

    /// <summary>A fault of the tool, which this file brought out.</summary>
    EngineFault,

    /// <summary>It comes from a table and brings code of its own, and there is no sandbox to run that in.</summary>
    NeedsSandbox,
}

/// <summary>All that happened to one file, before it is put into records.</summary>
internal sealed record FileHistory(SourceText Source, IReadOnlyList<Layer> Layers)
{
    /// <summary>What led from the input to <see cref="Source"/>, from which savings are counted.</summary>
    public RepairLog Repairs { get; init; } = RepairLog.None;

    public SourceText Input => Repairs.Layers.FirstOrDefault()?.Base ?? Source;

    /// <summary>As <see cref="FileReview.Changes"/>.</summary>
    public Dictionary<string, IReadOnlyList<TidiedDeclaration>> Tidied { get; init; } = [];

    public IReadOnlyList<MenuSearch> Pools { get; init; } = [];

    public IReadOnlyList<Detection> Detections { get; init; } = [];

    public FailureCause? Cause { get; init; }

    public string? Error { get; init; }

    public long? HeartbeatsOriginal { get; init; }

    public long? HeartbeatsShortened { get; init; }

    /// <summary>The heartbeats that the file took to check as each round began.</summary>
    public IReadOnlyList<long> CostsBeforeRounds { get; init; } = [];

    public int Dropped { get; init; }

    public int DeadCodePassedOver { get; init; }

    public bool IsIncomplete { get; init; }

    public IReadOnlyList<LeftDeclaration> Left { get; init; } = [];

    public IReadOnlyList<string> BudgetSpent { get; init; } = [];

    public bool Interrupted { get; init; }

    public bool WatchdogFired { get; init; }

    public long WallMs { get; init; }

    public bool HasEdits => Layers.Count > 0;

    public bool HasNewText => HasEdits || Repairs.Layers.Any();

    public IEnumerable<Proposal> Proposals => Layers.SelectMany(layer => layer.Proposals);

    public FileStatus Status =>
        this switch
        {
            { Cause: not null } => FileStatus.Failed,
            { HasEdits: true } => FileStatus.Shortened,
            { HasNewText: true } => FileStatus.Repaired,
            _ => FileStatus.Unchanged,
        };

    public SourceText Final => Layers is [.., var last] ? last.Result : Source;

    public SourceText BeforeLayout =>
        Layers is [.., { Proposals: [{ Type: RowTypes.Layout }, ..] } last] ? last.Base : Final;

    public static FileHistory Failed(SourceText source, FailureCause cause, string error) =>
        new(source, []) { Cause = cause, Error = error };

    /// <summary>A file fails only if its very first round has to be undone.</summary>
    public FileHistory WithoutLastRound(Objection objection)
    {
        var round = Layers[^1].Round;
        var undone = Layers.Where(layer => layer.Round == round).SelectMany(layer => layer.Proposals).ToList();
        var cause = objection.TimedOut ? FailureCause.Watchdog : FailureCause.FreshCheckFailed;
        return this with
        {
            Layers = [.. Layers.Where(layer => layer.Round < round)],
            HeartbeatsShortened = CostsBeforeRounds[round - 1],
            Dropped = Dropped + undone.Count,
            DeadCodePassedOver =
                DeadCodePassedOver + undone.Count(proposal => proposal.Type == RowTypes.DeadCodeRemoval),
            WatchdogFired = WatchdogFired || objection.TimedOut,
            Cause = round > 1 || Repairs.Layers.Any() ? null : cause,
            Error = objection.Error,
        };
    }

    public FileHistory WithoutRepairs(Objection objection) =>
        Failed(Input, objection.TimedOut ? FailureCause.Watchdog : FailureCause.FreshCheckFailed, objection.Error);
}

/// <summary>Where a file's records come from.</summary>
internal sealed record Provenance(ProofInput Input, string LeanVersion, string MathlibRevision, PolishOptions Options);
