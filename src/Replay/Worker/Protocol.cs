namespace LeanPolish.Replay;

// The worker's replies. lean/LeanPolish/Protocol.lean defines them and documents each field.
// LeanDocument turns their offsets into offsets of the file on disk.
internal sealed record Problem(int Offset, string Message)
{
    public int? Command { get; init; }

    /// <summary>Where its span ends, in the text as Lean got it.</summary>
    public int? Stop { get; init; }
}

internal sealed record Declared(string Name, string Shape, IReadOnlyList<string> Axioms)
{
    public IReadOnlyList<string> Sorries { get; init; } = [];

    public IReadOnlyList<string> Visible { get; init; } = [];

    public IReadOnlyList<string> Unfolds { get; init; } = [];

    public int Command { get; init; }

    public bool IsProof { get; init; }

    public bool IsPrivate { get; init; }
}

internal sealed record CommandCost(int Start, int Stop, long Heartbeats);

internal sealed record CheckResult(
    IReadOnlyList<Problem> Errors,
    IReadOnlyList<Declared> Before,
    IReadOnlyList<Declared> After,
    IReadOnlyList<CommandCost> Commands
)
{
    /// <summary>Not from the worker: the errors that <see cref="KnownFaults"/> excused.</summary>
    public IReadOnlyList<Problem> KnownErrors { get; init; } = [];
}

internal sealed record OutlineNode(string Kind, int Start, int Stop, int Parent);

internal sealed record Local(long Id, string Name);

internal sealed record RunSummary(
    int Node,
    int GoalsBefore,
    int GoalsAfter,
    bool Unchanged,
    bool IsProp,
    IReadOnlyList<long> Uses,
    IReadOnlyList<Local> Introduces,
    IReadOnlyList<Local> Restates
)
{
    public int Hypotheses { get; init; }

    /// <summary>What its node took, over all its runs, if that is a step and was timed.</summary>
    public long? Heartbeats { get; init; }
}

internal sealed record Outline(IReadOnlyList<OutlineNode> Nodes, IReadOnlyList<RunSummary> Runs);

internal sealed record GoalText(string Raw, string Pretty, string State);

internal sealed record Binder(long Id, string Name, string Type, bool IsProof, bool IsInstance, bool HasValue);

internal sealed record GoalKey(long Target, IReadOnlyList<long> Hypotheses);

internal sealed record TryRequest(int Run, string Tactic, long Heartbeats)
{
    public int? Like { get; init; }

    public string? Rest { get; init; }

    public bool Explain { get; init; }

    public bool Sketch { get; init; }
}

internal enum TryStatus
{
    Closed,
    SameGoals,
    Unsolved,
    Error,
    ParseError,
    Timeout,
    UsesSorry,
    Leak,
    Circular,

    /// <summary>Not from the worker: the clock stopped it.</summary>
    Watchdog,

    /// <summary>Not from the worker: it died.</summary>
    Crashed,
}

internal sealed record TryOutcome(
    TryStatus Status,
    string Message,
    IReadOnlyList<string> Notes,
    IReadOnlyList<long> Uses,
    long Heartbeats
)
{
    public bool CitesLibrary { get; init; }

    public int Assigned { get; init; }

    public long Effect { get; init; }

    public bool Succeeded => Status is TryStatus.Closed or TryStatus.SameGoals;
}

/// <summary>Asks how short some names could be in the command at an offset, with more namespaces open.</summary>
internal sealed record OpenedRequest(
    int Offset,
    IReadOnlyList<string> Spaces,
    IReadOnlyList<string> Names,
    IReadOnlyList<string> Taken
);

internal sealed record TermSort(int Start, int Stop, bool IsProof);

internal sealed record KnownName(string Name, string? Successor);

/// <summary>What a name stands for in a proof state.</summary>
internal enum Role
{
    /// <summary>A local, or a projection of one.</summary>
    Hypothesis,

    /// <summary>What <c>simp</c> uses without being told.</summary>
    SimpLemma,
    Definition,
    Lemma,
    Unknown,
}

internal sealed record LintWarning(string Linter, int Start, int Stop, string Message);

internal sealed record LintResult(IReadOnlyList<string> Available, IReadOnlyList<LintWarning> Warnings);

internal sealed record Hole(string Name, string Type, IReadOnlyList<string> Values);

internal sealed record Generalization(
    IReadOnlyList<Hole> Holes,
    string Statement,
    string? Proof,
    int FreeBefore,
    int FreeAfter
);
