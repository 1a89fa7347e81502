namespace LeanPolish.Core;

/// <summary>A way to score a pool's candidates.</summary>
/// <param name="Name">Its row in Table 3.</param>
/// <param name="Best">The score that picks a candidate.</param>
/// <param name="Valid">The score that predicts validity, if the method has another for that.</param>
internal sealed record RankingMethod(
    string Name,
    Func<Pool, Candidate, double> Best,
    Func<Pool, Candidate, double>? Valid = null
)
{
    public static IEnumerable<RankingMethod> Rules { get; } =
    [
        new("menu_last", (_, candidate) => candidate.MenuIndex),
        new("menu_first", (_, candidate) => -candidate.MenuIndex),
        new("random", (_, _) => 0),
        new("shortest", (_, candidate) => -candidate.Characters),
    ];

    public static RankingMethod FirstSuccess { get; } =
        new(
            "first_success",
            (_, candidate) => candidate.StopsSearch ? -candidate.MenuIndex : double.NegativeInfinity,
            (_, candidate) => candidate.IsValid ? 1 : 0
        );

    /// <summary>Scores a tactic by how often it was best in training; null if nothing ran there.</summary>
    public static RankingMethod? Prior(IEnumerable<Pool> training)
    {
        var tactics = new Dictionary<string, (double Runs, int Best, int Valid)>();
        foreach (var pool in training)
        {
            foreach (var candidate in pool.Candidates)
            {
                var (runs, best, valid) = tactics.GetValueOrDefault(candidate.Name);
                tactics[candidate.Name] = (
                    runs + 1,
                    best + (pool.IsBest(candidate) ? 1 : 0),
                    valid + (candidate.IsValid ? 1 : 0)
                );
            }
        }

        return tactics.Count == 0
            ? null
            : new(
                "tactic_prior",
                (_, candidate) => tactics.TryGetValue(candidate.Name, out var seen) ? seen.Best / seen.Runs : 0,
                (_, candidate) => tactics.TryGetValue(candidate.Name, out var seen) ? seen.Valid / seen.Runs : 0
            );
    }

    /// <summary>
    /// One method for each number in the score rows, or for each pair of <c>_best</c> and <c>_valid</c> heads.
    /// </summary>
    public static IEnumerable<RankingMethod> FromScores(IEnumerable<Row> rows)
    {
        var heads = new SortedDictionary<string, Dictionary<string, double>>(StringComparer.Ordinal);
        foreach (var row in rows)
        {
            var key = row.RequiredText("key");
            var scores = row.Fields.Where(field => field is { Key: not ("key" or "format_version"), Value: not null });
            foreach (var (head, _) in scores)
            {
                heads.TryAdd(head, []);
                heads[head][key] = row.Real(head) ?? throw row.Lacks(head, "a number");
            }
        }

        Func<Pool, Candidate, double>? Head(string name) =>
            heads.TryGetValue(name, out var scores)
                ? (pool, candidate) => scores.GetValueOrDefault(pool.KeyOf(candidate), double.NegativeInfinity)
                : null;

        return from head in heads.Keys
            where !head.EndsWith("_valid", StringComparison.Ordinal)
            let name = head.EndsWith("_best", StringComparison.Ordinal) ? head[..^"_best".Length] : head
            select new RankingMethod(name, Head(head)!, Head($"{name}_valid"));
    }

    public Fraction Credit(Pool pool) =>
        Ranking.TopOne([
            .. pool.Candidates.Select(candidate => new Scored(Best(pool, candidate), pool.IsBest(candidate))),
        ]);

    /// <summary>The credit at each pool, with the file by which it is resampled.</summary>
    public List<SiteScore> CreditByFile(List<Pool> pools) =>
        pools.ConvertAll(pool => new SiteScore($"{pool.Corpus}|{pool.File}", Credit(pool).ToDouble()));

    public Fraction? ValidityAuroc(IEnumerable<Pool> pools) =>
        Ranking.Auroc(
            from pool in pools
            from candidate in pool.Candidates
            select new Scored((Valid ?? Best)(pool, candidate), candidate.IsValid)
        );

    /// <summary>The characters that the pick saves, ties in expectation.</summary>
    public Fraction Saving(Pool pool)
    {
        var tied = pool.Candidates.GroupBy(candidate => Best(pool, candidate)).MaxBy(group => group.Key)!;
        return new(tied.Sum(pool.SavingOf), tied.Count());
    }
}
