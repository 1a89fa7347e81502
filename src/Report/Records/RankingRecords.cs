namespace LeanPolish.Report;

/// <summary>The pools and scores behind Table 3.</summary>
internal sealed record RankingRecords(IReadOnlyList<Pool> Heldout, IEnumerable<Pool> Training, IEnumerable<Row> Scores)
{
    private const string Origin = "complete pools and their scores";

    private static readonly FileBootstrap Bootstrap = new(Replicates: 2_000);

    /// <summary>Reads <c>pools/</c> and <c>scores/</c> in a folder.</summary>
    public static RankingRecords Read(string folder) =>
        new(
            [
                .. RecordFiles
                    .Find(Path.Combine(folder, "pools"), "cm_")
                    .SelectMany(file => Pool.Read(file.Path, file.Name)),
            ],
            RecordFiles
                .Find(Path.Combine(folder, "pools"), "", "_train")
                .SelectMany(file => Pool.Read(file.Path, file.Name)),
            RecordFiles.Find(Path.Combine(folder, "scores"), "").SelectMany(file => RowReader.Read(file.Path))
        );

    public void CountInto(Counts counts)
    {
        var judged = Heldout.Where(pool => pool.HasBest).ToList();
        counts.Open("pools").SetFromRows(Origin, ("sites", Heldout.Count), ("sites_with_best", judged.Count));
        if (judged.Count == 0)
        {
            return;
        }

        List<SiteScore> ByFile(List<Fraction> credit) =>
            [.. judged.Zip(credit, (pool, share) => new SiteScore($"{pool.Corpus}|{pool.File}", share.ToDouble()))];

        RankingMethod?[] methods =
        [
            .. RankingMethod.Rules,
            RankingMethod.Prior(Training),
            .. RankingMethod.FromScores(Scores),
            RankingMethod.FirstSuccess,
        ];
        var credits = new Dictionary<string, List<Fraction>>();
        foreach (var method in methods.OfType<RankingMethod>())
        {
            var own = counts.Open("ranking", method.Name);
            var credit = credits[method.Name] = [.. judged.Select(method.Credit)];
            var validity = Heldout.SelectMany(pool =>
                pool.Candidates.Select(candidate => new Scored(
                    (method.Valid ?? method.Best)(pool, candidate),
                    candidate.IsValid
                ))
            );
            own.SetFromRows(
                Origin,
                ("sites", judged.Count),
                ("credit", Fraction.Sum(credit)),
                ("auroc", Ranking.Auroc(validity)),
                ("characters_saved", Fraction.Sum(judged.Select(method.Saving))),
                ("oracle_characters", judged.Sum(pool => pool.SavingOf(pool.Candidates.First(pool.IsBest))))
            );
            own.SetInterval(Origin, Bootstrap.Mean(ByFile(credit)));
        }

        if (credits.TryGetValue("rk_full", out var withGoal) && credits.TryGetValue("rk_nogoal", out var withoutGoal))
        {
            var pair = counts.Open("paired", "ranking", "pools", "rk_full", "rk_nogoal");
            pair.SetFromRows(
                Origin,
                ("lead", Fraction.Sum(withGoal) - Fraction.Sum(withoutGoal)),
                ("sites", judged.Count)
            );
            pair.SetInterval(Origin, Bootstrap.Difference(ByFile(withGoal), ByFile(withoutGoal)));
        }
    }
}
