namespace LeanPolish.Replay;

/// <summary>Counts verdicts, and gathers the samples of each problem.</summary>
/// <param name="benchmark">Gives the problems. Without one, they are those that the samples are for.</param>
/// <param name="options">The columns to group by, and whether problems stop at their first pass.</param>
internal sealed class Scores(Benchmark? benchmark, VerifyOptions options)
{
    private readonly SortedDictionary<Verdict, int> verdicts = [];

    // A sample with no statement and no theorem counts against the problem of those that are called as it is.
    private readonly List<(string? Key, string Label, string Name, ScoredSample Sample)> samples = [];
    private readonly Dictionary<string, string> keyOfLabel = [];
    private int withoutStatement;

    public IReadOnlyList<string> Columns { get; } = options.By.Count > 0 ? options.By : ["split"];

    public void Add(Sample sample)
    {
        var verdict = sample.Judgement!.Verdict;
        verdicts[verdict] = verdicts.GetValueOrDefault(verdict) + 1;
        withoutStatement += sample.Problem is null && verdict != Verdict.ParseError ? 1 : 0;
        if (sample.Label is not { } label)
        {
            return;
        }

        if (sample.ProblemKey is { } key)
        {
            keyOfLabel.TryAdd(label, key);
        }

        // Only a statement is sure of the problem. A sample that rewrites its theorem is still one of its label's.
        var isSure = sample.Problem is not null || benchmark is not null;
        var cause = string.Intern(FailureCauses.Of(sample.Judgement));
        var scored = new ScoredSample(sample.Model, verdict == Verdict.Pass, cause, CellsOf(sample.Source));
        samples.Add((isSure ? sample.ProblemKey : null, label, SampleIds.WithoutMarkedSuffixes(sample.Id), scored));
    }

    public List<ScoredProblem> Problems()
    {
        var byKey = samples.ToLookup(sample => sample.Key ?? keyOfLabel.GetValueOrDefault(sample.Label, sample.Label));
        var counted = benchmark?.Problems(byKey.Contains)
            ?? byKey.Select(same => new CountedProblem(same.First().Name, [same.Key], Row: null));
        return
        [
            .. from problem in counted
            let own = problem.Keys.SelectMany(key => byKey[key], (_, sample) => sample.Sample)
            select new ScoredProblem(problem.Name, problem.Keys[0], CellsOf(problem.Row), [.. own])
            {
                StopsAtFirstPass = options.FirstPass,
            },
        ];
    }

    /// <param name="evaluation">That of <see cref="Problems"/>.</param>
    /// <param name="faulty">The keys of the problems that a second score leaves out; null for no such score.</param>
    public ProofSummary Summarize(Evaluation evaluation, IReadOnlySet<string>? faulty)
    {
        var problems = evaluation.Problems;
        var score = Evaluation.ScoreOf(problems);
        return new()
        {
            Total = verdicts.Values.Sum(),
            Verdicts = verdicts.ToDictionary(count => Json.NameOf(count.Key), count => count.Value),
            Passed = verdicts.GetValueOrDefault(Verdict.Pass),
            WithoutStatement = withoutStatement,
            Problems = score.Problems,
            WithoutSamples = problems.Count(problem => problem.Samples is []),
            Solved = score.Solved,
            PassAtK = score.PassAtK,
            WithoutFindings = faulty is null
                ? null
                : Evaluation.ScoreOf(problems.FindAll(problem => !faulty.Contains(problem.Key))),
            Groups = [.. evaluation.Groups()],
            Causes = [.. evaluation.Causes()],
            Comparisons = [.. evaluation.Comparisons()],
        };
    }

    private string?[] CellsOf(Row? row) => [.. Columns.Select(column => row?.Fields[column]?.ToString())];
}
