namespace LeanPolish.Report;

/// <summary>All that is known about one set of inputs: the paper's, or a run's.</summary>
internal sealed record Evidence(Counts Counts, bool IsRun)
{
    private static readonly Dictionary<string, string> PaperSources = Bundle
        .Csv("printed/sources.csv")
        .ToDictionary(line => line["source"], line => line["label"]);

    /// <summary>Complete pools, from which Table 12 takes its example.</summary>
    public IReadOnlyList<Pool> Pools { get; init; } = [];

    public IReadOnlyList<Stage> Stages { get; init; } = [];

    public string LabelOf(string corpus) => IsRun ? corpus : PaperSources.GetValueOrDefault(corpus, corpus);

    /// <summary>What must be said beside results of these kinds of stage.</summary>
    public Caveats CaveatsOf(params string[] kinds) => new([.. Stages.Where(stage => kinds.Contains(stage.Kind))]);
}
