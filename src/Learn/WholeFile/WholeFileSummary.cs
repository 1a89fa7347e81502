namespace LeanPolish.Learn;

public sealed record FileProblem(string File, string Error);

/// <summary>The totals of a hybrid or a rewriter on one corpus.</summary>
public sealed record WholeFileSummary
{
    public int FormatVersion { get; init; } = 1;

    public required string Corpus { get; init; }

    public required string Method { get; init; }

    public required int Files { get; init; }

    public required int Shortened { get; init; }

    public int Failed => Failures.Count;

    public required long TokensOriginal { get; init; }

    /// <summary>By the symbolic pass and the model together.</summary>
    public required long TokensSaved { get; init; }

    public required long TokensSavedByModel { get; init; }

    public required int EditsApplied { get; init; }

    /// <summary>Distinct edits that passed alone, and were exported for self-training.</summary>
    public required int NewEdits { get; init; }

    /// <summary>How the model's replies ended.</summary>
    public required IReadOnlyDictionary<string, int> Generations { get; init; }

    /// <summary>Of the proposals that Lean saw one by one.</summary>
    public required IReadOnlyDictionary<string, int> Verdicts { get; init; }

    /// <summary>Inputs that do not compile or hold <c>sorry</c>. They save nothing, and count in the total.</summary>
    public required IReadOnlyList<FileProblem> Failures { get; init; }
}
