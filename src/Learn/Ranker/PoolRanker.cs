namespace LeanPolish.Learn;

/// <summary>
/// The paper's two pointwise heads, as boosted trees. A candidate is best only if every shorter one fails,
/// so the best head also reads what the valid head thinks of its rivals.
/// </summary>
internal static class PoolRanker
{
    /// <summary>Fewer pools with a best candidate than this give trees nothing to split on.</summary>
    public const int FewestPools = 20;

    private const int Folds = 4;

    public static RankingMethod Train(string name, PoolSplit split, bool withGoal, CancellationToken cancel)
    {
        List<Site> Describe(List<Pool> pools) =>
            [.. pools.Where(pool => pool.Candidates.Count > 0).Select(pool => new Site(pool, withGoal))];
        var (training, heldout) = (Describe(split.Training), Describe(split.Heldout));

        // The best head must learn from chances as unsure as those it will meet, so no site is scored by trees that saw
        // its file.
        var folds = PoolSplit.Folds(split.Training, Folds);
        var heldoutExamples = heldout.SelectMany(site => site.ForValidity()).ToList();
        var heldoutChances = new List<float[]>();
        for (var fold = 0; fold < Folds; fold++)
        {
            cancel.ThrowIfCancellationRequested();
            var sides = training.ToLookup(site => folds[site.Pool] == fold);
            var valid = new BoostedTrees(
                [.. sides[false].SelectMany(site => site.ForValidity())],
                trees: 300,
                leaves: 31
            );
            Deal(valid.Predict([.. sides[true].SelectMany(site => site.ForValidity())]), sides[true], (site, chances) =>
                site.Valid = chances
            );
            heldoutChances.Add(valid.Predict(heldoutExamples));
        }

        Deal(
            [.. heldoutExamples.Select((_, index) => heldoutChances.Average(chances => chances[index]))],
            heldout,
            (site, chances) => site.Valid = chances
        );

        // Top-1 is asked only where there is a best candidate, so the head learns only there.
        var best = new BoostedTrees(
            [.. training.Where(site => site.Pool.HasBest).SelectMany(site => site.ForBest())],
            trees: 200,
            leaves: 12
        );
        Deal(best.Predict([.. heldout.SelectMany(site => site.ForBest())]), heldout, (site, chances) =>
            site.Best = chances
        );

        var scores = heldout
            .SelectMany(site =>
                site.Pool.Candidates.Select(
                    (candidate, index) =>
                        (Key: site.Pool.KeyOf(candidate), Best: site.Best[index], Valid: site.Valid[index])
                )
            )
            .DistinctBy(score => score.Key)
            .ToDictionary(score => score.Key);
        return new(
            name,
            (pool, candidate) => scores[pool.KeyOf(candidate)].Best,
            (pool, candidate) => scores[pool.KeyOf(candidate)].Valid
        );
    }

    private static void Deal(float[] chances, IEnumerable<Site> sites, Action<Site, float[]> give)
    {
        var at = 0;
        foreach (var site in sites)
        {
            give(site, chances[at..(at += site.Pool.Candidates.Count)]);
        }
    }

    private sealed class Site
    {
        private readonly string[] entries;
        private readonly HashSet<string> allowed;
        private readonly Features[][] features;

        public Site(Pool pool, bool withGoal)
        {
            (Pool, entries) = (pool, [.. pool.Candidates.Select(candidate => candidate.Name)]);
            var (site, goal) = (new SiteFeatures(pool.Original, entries), withGoal ? GoalFeatures.Of(pool.State) : []);
            (allowed, features) = (
                site.Allowed,
                [.. entries.Select(entry => new[] { site.Shared, goal, site.Of(entry) })]
            );
        }

        public Pool Pool { get; }

        public float[] Valid { get; set; } = [];

        public float[] Best { get; set; } = [];

        public IEnumerable<Example> ForValidity() =>
            Pool.Candidates.Select((candidate, index) => new Example(features[index], candidate.IsValid));

        public IEnumerable<Example> ForBest()
        {
            var all = Enumerable.Range(0, entries.Length).ToList();
            var acceptable = all.ConvertAll(index => allowed.Contains(entries[index]) ? Valid[index] : 0);
            IEnumerable<float> Shorter(int index) =>
                all.Where(rival => SiteFeatures.LengthOf(entries[rival]) < SiteFeatures.LengthOf(entries[index]))
                    .Select(rival => acceptable[rival]);
            var wins = all.ConvertAll(index =>
                Shorter(index).Aggregate(acceptable[index], (chance, rival) => chance * (1 - rival))
            );
            return Pool.Candidates.Select(
                (candidate, index) =>
                    new Example(
                        [
                            .. features[index],
                            new()
                            {
                                ["chance.valid"] = Valid[index],
                                ["chance.wins"] = wins[index],
                                ["chance.share"] = wins[index] / Math.Max(wins.Sum(), float.Epsilon),
                                ["chance.of_leader"] = wins[index] / Math.Max(wins.Max(), float.Epsilon),
                                ["chance.shorter_rival"] = Shorter(index).DefaultIfEmpty().Max(),
                                ["chance.rank"] = acceptable.Count(rival => rival > acceptable[index]),
                            },
                        ],
                        Pool.IsBest(candidate)
                    )
            );
        }
    }
}
