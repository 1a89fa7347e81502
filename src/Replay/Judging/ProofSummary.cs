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

    public IReadOnlyList<string> LeanVersions { get; init; } = [];

    /// <summary>Proofs whose verdict came from the cache.</summary>
    public int Cached { get; init; }

    public double ElapsedSec { get; init; }
}

/// <summary>How many of some problems are solved.</summary>
public sealed record Score(int Problems, int Solved, IReadOnlyDictionary<int, double> PassAtK);
