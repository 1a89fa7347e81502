namespace LeanPolish.Pipeline;

/// <summary>What each task of a job array asks of the cluster. What is left out is the cluster's default.</summary>
internal sealed record SlurmOptions
{
    public string? Partition { get; init; }

    /// <summary>As <c>sbatch --time</c> takes it.</summary>
    public string? Time { get; init; }

    /// <summary>As <c>sbatch --mem</c> takes it.</summary>
    public string? Memory { get; init; }

    public int Cpus { get; init; } = 1;

    /// <summary>The most tasks that run at once.</summary>
    public int Concurrency { get; init; } = 50;

    /// <summary>The most tasks into which a stage is divided.</summary>
    public int Tasks { get; init; } = 200;

    /// <summary>How many times an unfinished task is submitted again.</summary>
    public int Retries { get; init; } = 3;

    public double PollSeconds { get; init; } = 10;

    /// <summary>Further arguments of <c>sbatch</c>, such as <c>--account=lab</c>.</summary>
    public IReadOnlyList<string> Arguments { get; init; } = [];
}
