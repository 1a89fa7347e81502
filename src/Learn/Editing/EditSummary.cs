namespace LeanPolish.Learn;

/// <summary>
/// One method on one corpus. A success is an output that is shorter in tokens and has a fresh <c>pass</c>.
/// </summary>
public sealed record EditScore
{
    public required string Corpus { get; init; }

    public required int Sites { get; init; }

    /// <summary>Of the greedy outputs, as are the next five.</summary>
    public required int Successes { get; init; }

    /// <summary>Successes over sites, with the file-level 95% interval.</summary>
    public required Interval SuccessRate { get; init; }

    public required int TacticSites { get; init; }

    public required int TacticSuccesses { get; init; }

    /// <summary>Successes that are not the teacher's edit.</summary>
    public required int NovelSuccesses { get; init; }

    public required int TokensSaved { get; init; }

    /// <summary>Sites at which a sample succeeds.</summary>
    public required int SampledSuccesses { get; init; }

    /// <summary>What the best sample of each site saves.</summary>
    public required int SampledTokensSaved { get; init; }

    /// <summary>Successes of deleting wherever the prompt shows no goal.</summary>
    public required int DeleteRuleSuccesses { get; init; }
}

/// <param name="Method">The name in files and tables.</param>
/// <param name="Corpora">The scores.</param>
/// <param name="Generations">How the model's replies ended.</param>
/// <param name="Verdicts">Of the distinct shorter splices, the delete rule's among them.</param>
/// <param name="LeftOut">Accepted edits that were not asked, by reason.</param>
public sealed record EditSummary(
    string Method,
    IReadOnlyList<EditScore> Corpora,
    IReadOnlyDictionary<string, int> Generations,
    IReadOnlyDictionary<string, int> Verdicts,
    IReadOnlyDictionary<string, int> LeftOut
)
{
    public int FormatVersion { get; init; } = 1;
}
