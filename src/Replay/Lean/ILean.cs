namespace LeanPolish.Replay;

/// <summary>All that the rest of the tool asks of a Lean installation.</summary>
internal interface ILean
{
    /// <summary>Such as <c>4.27.0</c>.</summary>
    string Version { get; }

    /// <summary>The Mathlib commit that the Lake project pins, or <c>unknown</c>.</summary>
    string MathlibRevision { get; }

    /// <summary>The module name and options that a file at this path is compiled with.</summary>
    LeanModule ModuleAt(string path);

    /// <summary>The modules that may stand in for one that is gone, the likeliest first. None if it is there.</summary>
    IReadOnlyList<string> SuccessorsOf(string module) => [];

    /// <exception cref="WorkerUnavailableException">The worker does not build on this toolchain.</exception>
    Task<IWorkerChannel> StartWorkerAsync(CancellationToken cancel);

    /// <summary>Compiles a text with plain <c>lean</c>, in a process of its own.</summary>
    Task<Compilation> CompileAsync(LeanModule target, SourceText text, TimeSpan timeout, CancellationToken cancel);
}

/// <param name="Name">The dotted module name.</param>
/// <param name="Options">Lean options as <c>-D</c> takes them.</param>
internal sealed record LeanModule(string Name, IReadOnlyList<KeyValuePair<string, string>> Options)
{
    /// <summary>The module with further options, which win over its own.</summary>
    public LeanModule With(IReadOnlyDictionary<string, string>? overrides)
    {
        if (overrides is null)
        {
            return this;
        }

        var kept = Options.Where(option => !overrides.ContainsKey(option.Key));
        return this with { Options = [.. kept, .. overrides.OrderBy(option => option.Key, StringComparer.Ordinal)] };
    }
}

/// <summary>What a plain <c>lean</c> process made of a text.</summary>
internal sealed record Compilation(int ExitCode, bool TimedOut, IReadOnlyList<string> Errors, int SorryWarnings)
{
    public bool Succeeded => ExitCode == 0 && !TimedOut && Errors.Count == 0;

    /// <summary>Whether the machine killed it, or let it start no thread.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public bool IsAccident => !TimedOut && WorkerLostException.ShowsAccident(ExitCode, string.Concat(Errors));

    /// <summary>All that it said, errors included.</summary>
    public IReadOnlyList<LeanMessage> Messages { get; init; } = [];
}
