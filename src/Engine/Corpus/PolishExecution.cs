namespace LeanPolish.Engine;

/// <summary>How the work is carried out. None of it changes a result, short of running out of memory.</summary>
public sealed record PolishExecution
{
    /// <summary>The Lake project. By default it is the nearest one above each input.</summary>
    public string? ProjectRoot { get; init; }

    public int Workers { get; init; } = 1;

    public LeanLimits Limits { get; init; } = new();

    /// <summary>Told of (done, total) files, from any thread.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Told of what the user should know.</summary>
    public Action<string>? Say { get; init; }

    /// <summary>How often <see cref="Say"/> hears where the work within a file is.</summary>
    public TimeSpan ActivityInterval { get; init; } = TimeSpan.FromSeconds(10);
}
