using System.Text.Json.Serialization;

namespace LeanPolish.Replay;

/// <summary>The counts of a verification of whole proofs.</summary>
public sealed record ProofSummary
{
    public int FormatVersion { get; init; } = 1;

    /// <summary>Proofs, of which a row may hold several.</summary>
    public required int Total { get; init; }

    public required IReadOnlyDictionary<string, int> Verdicts { get; init; }

    public required int Passed { get; init; }

    /// <summary>Proofs that had no statement to be held against.</summary>
    public required int WithoutStatement { get; init; }

    /// <summary>All of the benchmark's, if one was given; otherwise those that the proofs are for.</summary>
    public required int Problems { get; init; }

    /// <summary>Problems of the benchmark that no proof is for. They count as unsolved.</summary>
    public int WithoutSamples { get; init; }

    /// <summary>Problems with a proof that passes.</summary>
    public required int Solved { get; init; }

    /// <summary>The expected share of problems that k of their proofs solve. It always has 1.</summary>
    public required IReadOnlyDictionary<int, double> PassAtK { get; init; }

    /// <summary>The score without the problems that have a certain finding, if findings were given.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Score? WithoutFindings { get; init; }

    /// <summary>Each model's score with its intervals, on all problems and by the values of some columns.</summary>
    public IReadOnlyList<GroupScore> Groups { get; init; } = [];

    public IReadOnlyList<CauseCount> Causes { get; init; } = [];

    /// <summary>One for each pair of models.</summary>
    public IReadOnlyList<ModelComparison> Comparisons { get; init; } = [];

    public IReadOnlyList<string> LeanVersions { get; init; } = [];

    /// <summary>Proofs whose verdict came from the cache.</summary>
    public int Cached { get; init; }

    public double ElapsedSec { get; init; }
}

/// <summary>How many of some problems are solved.</summary>
public sealed record Score(int Problems, int Solved, IReadOnlyDictionary<int, double> PassAtK);

/// <summary>A mean over problems, with its 95% bootstrap interval.</summary>
public sealed record Share(double Mean, double Low, double High)
{
    public override string ToString() => $"{100 * Mean:0.0}% ({100 * Low:0.0} to {100 * High:0.0})";
}

/// <summary>
/// One model's score on the problems with one value in a column; on all of them if the column is empty.
/// </summary>
public sealed record GroupScore(
    string Model,
    string Column,
    string Value,
    int Problems,
    int Solved,
    IReadOnlyDictionary<int, Share> PassAtK
);

public sealed record CauseCount(string Model, string Cause, int Samples);

/// <summary>
/// The first model's pass@k less the second's, problem by problem, and the problems that only one solves.
/// </summary>
public sealed record ModelComparison(
    string First,
    string Second,
    IReadOnlyDictionary<int, Share> Difference,
    IReadOnlyList<string> OnlyFirst,
    IReadOnlyList<string> OnlySecond
);
