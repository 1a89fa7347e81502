using LeanPolish.Core;

namespace LeanPolish.Replay;

/// <summary>Counts verdicts, and the attempts at each problem.</summary>
internal sealed class ProofTally
{
    private readonly SortedDictionary<Verdict, int> verdicts = [];
    private readonly Dictionary<string, Attempts> byKey = [];
    private readonly List<Attempts> problems = [];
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

    public void Add(ProofClaim claim)
    {
        var verdict = claim.Judgement!.Verdict;
        verdicts[verdict] = verdicts.GetValueOrDefault(verdict) + 1;
        withoutStatement += claim.Statements.Count == 0 && verdict != Verdict.ParseError ? 1 : 0;
        if (claim.ProblemKeys.Count > 0)
        {
            var problem = ProblemOf(claim.ProblemKeys);
            problem.Proofs++;
            problem.Passing += verdict == Verdict.Pass ? 1 : 0;
        }
    }

    public ProofSummary Summarize() =>
        new()
        {
            Total = verdicts.Values.Sum(),
            Verdicts = verdicts.ToDictionary(count => Json.NameOf(count.Key), count => count.Value),
            Passed = verdicts.GetValueOrDefault(Verdict.Pass),
            WithoutStatement = withoutStatement,
            Problems = problems.Count,
            Solved = problems.Count(problem => problem.Passing > 0),
            PassAtK = Budgets()
                .ToDictionary(k => k, k => problems.Average(problem => PassAt(k, problem.Proofs, problem.Passing))),
        };

    /// <summary>The powers of two below the most proofs of one problem, and that number.</summary>
    private IEnumerable<int> Budgets()
    {
        var most = problems.Select(problem => problem.Proofs).DefaultIfEmpty().Max();
        var powers = Enumerable.Range(0, 31).Select(exponent => 1 << exponent).TakeWhile(k => k < most);
        return most > 1 ? powers.Append(most) : [];
    }

    private Attempts ProblemOf(IReadOnlyList<string> keys)
    {
        var problem = keys.Select(byKey.GetValueOrDefault).FirstOrDefault(known => known is not null);
        if (problem is null)
        {
            problem = new();
            problems.Add(problem);
        }

        foreach (var key in keys)
        {
            byKey.TryAdd(key, problem);
        }

        return problem;
    }

    private sealed class Attempts
    {
        public int Proofs { get; set; }

        public int Passing { get; set; }
    }
}
