using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Counts verdicts, and the samples of each problem.</summary>
/// <param name="benchmark">Gives the problems. Without one, they are those that the samples are for.</param>
internal sealed class Scores(Benchmark? benchmark)
{
    private readonly SortedDictionary<Verdict, int> verdicts = [];
    private readonly Dictionary<string, Tally> byKey = [];

    // A sample with no statement and no theorem counts against the problem of those that are called as it is.
    private readonly Dictionary<string, Tally> byLabel = [];
    private readonly Dictionary<string, string> keyOfLabel = [];
    private int withoutStatement;

    /// <summary>The chance that k proofs, drawn from these without replacement, hold one that passes.</summary>
    public static double PassAt(int k, int proofs, int passing)
    {
        var allFail = 1.0;
        for (var drawn = 0; drawn < Math.Min(k, proofs); drawn++)
        {
            allFail *= Math.Max(0, proofs - passing - drawn) / (double)(proofs - drawn);
        }

        return 1 - allFail;
    }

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
        var isSure = sample.ProblemKey is not null && (sample.Problem is not null || benchmark is not null);
        Count(isSure ? byKey : byLabel, isSure ? sample.ProblemKey! : label, new(1, verdict == Verdict.Pass ? 1 : 0));
    }

    /// <param name="faulty">The keys of the problems that a second score leaves out; null for no such score.</param>
    public ProofSummary Summarize(IReadOnlySet<string>? faulty)
    {
        var problems = Problems(without: new HashSet<string>());
        var score = ScoreOf(problems);
        return new()
        {
            Total = verdicts.Values.Sum(),
            Verdicts = verdicts.ToDictionary(count => Json.NameOf(count.Key), count => count.Value),
            Passed = verdicts.GetValueOrDefault(Verdict.Pass),
            WithoutStatement = withoutStatement,
            Problems = score.Problems,
            WithoutSamples = problems.Count(problem => problem.Samples == 0),
            Solved = score.Solved,
            PassAtK = score.PassAtK,
            WithoutFindings = faulty is null ? null : ScoreOf(Problems(without: faulty)),
        };
    }

    private static Score ScoreOf(List<Tally> problems) =>
        new(
            problems.Count,
            problems.Count(problem => problem.Passing > 0),
            Budgets(problems).ToDictionary(k => k, k => MeanPassAt(k, problems))
        );

    private static double MeanPassAt(int k, List<Tally> problems) =>
        problems.Select(problem => PassAt(k, problem.Samples, problem.Passing)).DefaultIfEmpty().Average();

    /// <summary>The powers of two below the most samples of one problem, and that number.</summary>
    private static IEnumerable<int> Budgets(List<Tally> problems)
    {
        var most = problems.Select(problem => problem.Samples).Append(1).Max();
        return Enumerable.Range(0, 31).Select(exponent => 1 << exponent).TakeWhile(k => k < most).Append(most);
    }

    private static void Count(Dictionary<string, Tally> tallies, string key, Tally more) =>
        tallies[key] = tallies.GetValueOrDefault(key).Plus(more);

    private List<Tally> Problems(IReadOnlySet<string> without)
    {
        var tallies = new Dictionary<string, Tally>(byKey);
        foreach (var (label, tally) in byLabel)
        {
            Count(tallies, keyOfLabel.GetValueOrDefault(label, label), tally);
        }

        Tally Sum(string[] keys) => keys.Select(tallies.GetValueOrDefault).Aggregate((sum, tally) => sum.Plus(tally));
        var problems = benchmark?.Problems(tallies.ContainsKey) ?? tallies.Keys.Select(key => new[] { key });
        return [.. problems.Where(keys => !without.Contains(keys[0])).Select(Sum)];
    }

    private readonly record struct Tally(int Samples, int Passing)
    {
        public Tally Plus(Tally other) => new(Samples + other.Samples, Passing + other.Passing);
    }
}
