namespace LeanPolish.Replay;

/// <summary>The counts of a replay, for one file of rows or for all.</summary>
public sealed record ReplaySummary
{
    public int FormatVersion { get; init; } = 1;

    public string? Input { get; init; }

    public string? Output { get; init; }

    public string VerifierVersion { get; init; } = VerdictWriter.VerifierVersion;

    public required int TotalRows { get; init; }

    public required IReadOnlyDictionary<string, int> Verdicts { get; init; }

    /// <summary>Rows whose verdict contradicts them: accepted edits that do not pass, and failed siblings that do.</summary>
    public required int NotHolding { get; init; }

    /// <summary>Rows that Lean never saw.</summary>
    public required int Unverified { get; init; }

    /// <summary>Rows that have the verdict of their file's rebuilt output.</summary>
    public required int FileLevel { get; init; }

    /// <summary>Rows whose statements and axioms were not compared. Only summaries of earlier releases have any.</summary>
    public required int CompileOnly { get; init; }

    /// <summary>Rows that plain <c>lean</c> judged, without the worker.</summary>
    public int WithoutWorker { get; init; }

    /// <summary>Rows that pass, but change what a file that imports theirs can observe.</summary>
    public int VisibleChanges { get; init; }

    public IReadOnlyList<string> LeanVersions { get; init; } = [];

    /// <summary>Checks answered from the cache.</summary>
    public int? Cached { get; init; }

    public double ElapsedSec { get; init; }

    internal static ReplaySummary Of(List<RowEdit> rows) =>
        new()
        {
            TotalRows = rows.Count,
            Verdicts = rows.CountBy(row => row.Judgement!.Verdict)
                .OrderBy(count => count.Key)
                .ToDictionary(count => Json.NameOf(count.Key), count => count.Value),
            NotHolding = rows.Count(row => row.Holds == false),
            Unverified = rows.Count(row =>
                row.Judgement!.Verdict is <= Verdict.BaselineBroken or Verdict.VerifierError
            ),
            FileLevel = rows.Count(row => row.Scope == "file"),
            CompileOnly = rows.Count(row => row.Judgement!.CompileOnly),
            WithoutWorker = rows.Count(row => row.Judgement!.WithoutWorker),
            VisibleChanges = rows.Count(row => !string.IsNullOrEmpty(row.Judgement!.VisibleChange)),
        };
}
