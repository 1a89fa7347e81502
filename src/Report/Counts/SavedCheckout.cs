namespace LeanPolish.Report;

/// <summary>
/// A checkout of the authors' repository, whole or in part. Rows win over saved counts, and those over the bundled
/// ones.
/// </summary>
internal static class SavedCheckout
{
    // The authors moved their records between commits. A folder of loose records is read too.
    private static readonly string[][] EditingLayouts =
    [
        ["results_data/data", "results_data/exp1_sft_dpo", "results_data/exp2_ranker"],
        ["saved_records/sites", "saved_records/sft_dpo", "saved_records/ranker"],
        [""],
    ];

    private static readonly string[] RankingFolders =
    [
        "experiments/ranker/data",
        "experiments/complete_pools_ranker",
        "data",
        "",
    ];

    public static Evidence Read(string root)
    {
        if (!Directory.Exists(root))
        {
            throw new InputException($"{root} is not a folder. Give --saved a checkout of the authors' repository.");
        }

        var files = PublishedCounts
            .All.Where(count => count.Path != "")
            .Select(count => count.File)
            .Distinct()
            .Where(file => File.Exists(Path.Combine(root, file)))
            .ToDictionary(file => file, file => new SavedFile(Path.Combine(root, file)));
        var counts = PublishedCounts.Read(count =>
            count.Path == "" ? null : files.GetValueOrDefault(count.File)?.Read(count.Path)
        );
        var editing = EditingLayouts
            .Select(layout => EditingRecords.Read([.. layout.Select(folder => Path.Combine(root, folder))]))
            .FirstOrDefault(records => records is not null);
        var ranking = RankingFolders
            .Select(folder => RankingRecords.Read(Path.Combine(root, folder)))
            .FirstOrDefault(records => records.Heldout.Count > 0);
        if (files.Count == 0 && editing is null && ranking is null)
        {
            throw new InputException(
                $"{root} holds none of the authors' result files. Give --saved the folder that contains experiments/."
            );
        }

        editing?.CountInto(counts);
        ranking?.CountInto(counts);
        return new(counts, IsRun: false) { Pools = ranking?.Heldout ?? [] };
    }
}
