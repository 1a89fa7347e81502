namespace LeanPolish.Report;

/// <summary>A run's <c>learn/</c> folder, which fills Tables 2 to 4.</summary>
internal static class LearnFolder
{
    /// <returns>The pools that were read.</returns>
    public static IReadOnlyList<Pool> CountInto(Counts counts, string folder, IReadOnlyList<RunCorpus> corpora)
    {
        EditingRecords.Read(Path.Combine(folder, "edit"))?.CountInto(counts);
        CountWholeFiles(counts, Path.Combine(folder, "hybrid"));

        var ranking = RankingRecords.Read(Path.Combine(folder, "rank"));
        if (ranking.Heldout.Count == 0)
        {
            ranking = ranking with
            {
                Heldout = [.. corpora.Where(corpus => corpus.Role != "train").SelectMany(corpus => corpus.Pools)],
                Training = corpora.Where(corpus => corpus.Role == "train").SelectMany(corpus => corpus.Pools),
            };
        }

        ranking.CountInto(counts);
        return ranking.Heldout.Count > 0 ? ranking.Heldout : [.. ranking.Training];
    }

    private static void CountWholeFiles(Counts counts, string folder)
    {
        foreach (var corpus in RecordFiles.Folders(folder))
        {
            foreach (var (method, path) in RecordFiles.Find(corpus, ""))
            {
                var files = RowReader.Read(path).Select(TokensOf).ToList();
                var own = counts.Open("whole_file", Path.GetFileName(corpus), method);
                own.SetFromRows(
                    Path.GetFileName(path),
                    ("original", files.Sum(file => file.Original)),
                    ("saved", files.Sum(file => file.Original - file.Out))
                );
            }
        }
    }

    private static (long Original, long Out) TokensOf(Row file) =>
        (
            file.OptionalNumber("tokens_original") ?? file.RequiredNumber("tokens_base"),
            file.RequiredNumber("tokens_out")
        );
}
