namespace LeanPolish.Report;

/// <summary>The pools and scores behind Table 3.</summary>
internal sealed record RankingRecords(IReadOnlyList<Pool> Heldout, IEnumerable<Pool> Training, IEnumerable<Row> Scores)
{
    private const string Origin = "complete pools and their scores";

    private static readonly FileBootstrap Bootstrap = new(Replicates: 2_000);

    /// <summary>Reads <c>pools/</c> and <c>scores/</c> in a folder.</summary>
    public static RankingRecords Read(string folder)
    {
        IEnumerable<Pool> Pools(string prefix, string suffix) =>
            RecordFiles
                .Find(Path.Combine(folder, "pools"), prefix, suffix)
                .SelectMany(file => Pool.Read(file.Path, file.Name));

        var scores = RecordFiles.Find(Path.Combine(folder, "scores"), "").SelectMany(file => RowReader.Read(file.Path));
        return new([.. Pools("cm_", "")], Pools("", "_train"), scores);
    }

    public void CountInto(Counts counts)
    {
        var judged = Heldout.Where(pool => pool.HasBest).ToList();
        counts.Open("pools").SetFromRows(Origin, ("sites", Heldout.Count), ("sites_with_best", judged.Count));
        if (judged.Count == 0)
        {
            return;
        }

        RankingMethod?[] methods =
        [
            .. RankingMethod.Rules,
            RankingMethod.Prior(Training),
            .. RankingMethod.FromScores(Scores),
            RankingMethod.FirstSuccess,
        ];
        var credits = new Dictionary<string, (Fraction Sum, List<SiteScore> ByFile)>();
        foreach (var method in methods.OfType<RankingMethod>())
        {
            var own = counts.Open("ranking", method.Name);
            var credit = (Sum: Fraction.Sum(judged.Select(method.Credit)), ByFile: method.CreditByFile(judged));
            credits[method.Name] = credit;
            own.SetFromRows(
                Origin,
                ("sites", judged.Count),
                ("credit", credit.Sum),
                ("auroc", method.ValidityAuroc(Heldout)),
                ("characters_saved", Fraction.Sum(judged.Select(method.Saving))),
                ("oracle_characters", judged.Sum(pool => pool.BestSaving))
            );
            own.SetInterval(Origin, Bootstrap.Mean(credit.ByFile));
        }

        if (credits.TryGetValue("rk_full", out var withGoal) && credits.TryGetValue("rk_nogoal", out var withoutGoal))
        {
            var pair = counts.Open("paired", "ranking", "pools", "rk_full", "rk_nogoal");
            pair.SetFromRows(Origin, ("lead", withGoal.Sum - withoutGoal.Sum), ("sites", judged.Count));
            pair.SetInterval(Origin, Bootstrap.Difference(withGoal.ByFile, withoutGoal.ByFile));
        }
    }
}
