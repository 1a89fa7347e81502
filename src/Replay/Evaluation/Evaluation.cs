namespace LeanPolish.Replay;

/// <summary>
/// What can be said of some models from their samples: scores with intervals, causes and differences.
/// </summary>
/// <param name="Problems">The problems, each with the samples of all the models.</param>
/// <param name="Models">Their names; one empty name if they have none.</param>
/// <param name="Columns">The columns whose values the problems and samples hold.</param>
internal sealed record Evaluation(
    List<ScoredProblem> Problems,
    IReadOnlyList<string> Models,
    IReadOnlyList<string> Columns
)
{
    // So many draws in all take a fraction of a second.
    private const int MostDraws = 10_000_000;

    /// <summary>The places of the columns in which some problem or sample has a value.</summary>
    public IEnumerable<int> FilledColumns =>
        Enumerable
            .Range(0, Columns.Count)
            .Where(column => Problems.Exists(problem => problem.ByColumn(column).Any(group => group.Value != "")));

    public static Score ScoreOf(List<ScoredProblem> problems) =>
        new(
            problems.Count,
            problems.Count(problem => problem.IsSolved),
            Budgets(MostSamples(problems))
                .ToDictionary(k => k, k => problems.Select(problem => problem.PassAt(k)).DefaultIfEmpty().Average())
        );

    /// <summary>Each model on all problems, and then under each value of each column.</summary>
    public IEnumerable<GroupScore> Groups()
    {
        var groups =
            from column in FilledColumns
            from same in Problems
                .SelectMany(problem => problem.ByColumn(column))
                .GroupBy(part => part.Value, part => part.Problem)
            select (Column: Columns[column], Value: same.Key, Problems: same.ToList());
        return from part in groups.Prepend((Column: "", Value: "", Problems))
            from model in Models
            let own = part.Problems.ConvertAll(problem => problem.Of(model))
            select new GroupScore(
                model,
                part.Column,
                part.Value,
                own.Count,
                own.Count(problem => problem.IsSolved),
                Budgets(MostSamples(own))
                    .ToDictionary(k => k, k => MeanOf(own.ConvertAll(problem => problem.PassAt(k))))
            );
    }

    /// <summary>For each model, the commonest first.</summary>
    public IEnumerable<CauseCount> Causes() =>
        from model in Models
        from count in Problems
            .SelectMany(problem => problem.Of(model).Samples)
            .Where(sample => sample.Cause != "")
            .CountBy(sample => sample.Cause)
            .OrderByDescending(count => count.Value)
        select new CauseCount(model, count.Key, count.Value);

    public IEnumerable<ModelComparison> Comparisons() =>
        Models.SelectMany((first, index) => Models.Skip(index + 1).Select(second => Compare(first, second)));

    private static int MostSamples(IEnumerable<ScoredProblem> problems) =>
        problems.Select(problem => problem.Samples.Count).Append(1).Max();

    /// <summary>The powers of two below the most samples of one problem, and that number.</summary>
    private static IEnumerable<int> Budgets(int most) =>
        Enumerable.Range(0, 31).Select(exponent => 1 << exponent).TakeWhile(k => k < most).Append(most);

    /// <summary>Problems are resampled, since the samples of one are not independent.</summary>
    private static Share MeanOf(List<double> scores)
    {
        var bootstrap = new FileBootstrap(Replicates: Math.Clamp(MostDraws / Math.Max(1, scores.Count), 400, 10_000));
        var interval = bootstrap.Mean(scores.Order().Select((score, index) => new SiteScore($"{index}", score)));
        return interval is null ? new(0, 0, 0) : new(interval.Mean, interval.Low, interval.High);
    }

    /// <summary>It goes only as far in k as both models do.</summary>
    private ModelComparison Compare(string first, string second)
    {
        var pairs = Problems.ConvertAll(problem => (First: problem.Of(first), Second: problem.Of(second)));
        var most = Math.Min(
            MostSamples(pairs.Select(pair => pair.First)),
            MostSamples(pairs.Select(pair => pair.Second))
        );
        Share DifferenceAt(int k) => MeanOf(pairs.ConvertAll(pair => pair.First.PassAt(k) - pair.Second.PassAt(k)));

        var solvedByOne = pairs.FindAll(pair => pair.First.IsSolved != pair.Second.IsSolved);
        var names = solvedByOne.ToLookup(pair => pair.First.IsSolved, pair => pair.First.Name);
        return new(
            first,
            second,
            Budgets(most).ToDictionary(k => k, DifferenceAt),
            [.. names[true]],
            [.. names[false]]
        );
    }
}
