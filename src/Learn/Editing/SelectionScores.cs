using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>
/// The ranker's score for each sampled output, from which the report tells what its choice among them would save.
/// </summary>
internal static class SelectionScores
{
    /// <summary>
    /// Trains the ranker on the pools that share no goal with these sites, and scores each site's samples as one pool.
    /// </summary>
    public static List<JsonObject> Of(
        IEnumerable<EditOutput> outputs,
        IReadOnlyList<string> poolFiles,
        CancellationToken cancel
    )
    {
        var sites = outputs.Where(output => !output.IsGreedy).GroupBy(output => output.Site).ToList();
        var split = PoolSplit.Against(poolFiles, sites.ConvertAll(PoolOf));
        var examples = split.Training.Count(pool => pool.HasBest);
        if (examples < PoolRanker.FewestPools)
        {
            throw new InputException(
                $"--ranker needs {PoolRanker.FewestPools} pools with an acceptable candidate and a goal "
                    + $"that no site has, and there are {examples}. Make more with `repro polish --complete-menu`."
            );
        }

        if (sites.Count == 0)
        {
            return [];
        }

        var ranker = PoolRanker.Train("selection", split, withGoal: true, cancel);
        return [.. sites.Zip(split.Heldout).SelectMany(site => Records(site.First, site.Second, ranker))];
    }

    /// <summary>
    /// The ranker knows a tactic by its entry in the menu, where a squeezed <c>simp</c> is <c>simp?</c>.
    /// </summary>
    private static string EntryOf(EditOutput output)
    {
        var text = GoalHash.Normalize(output.Replacement!);
        var tactic = ShortcutControls.StartsWithBy(text) ? text[2..].TrimStart() : text;
        return tactic.StartsWith("simp only", StringComparison.Ordinal) ? "simp?" : tactic;
    }

    private static Pool PoolOf(IGrouping<TeacherSite, EditOutput> samples)
    {
        var candidates = samples
            .Select(EntryOf)
            .Distinct()
            .Select(
                (entry, index) =>
                    new JsonObject
                    {
                        ["menu_idx"] = index,
                        ["menu_name"] = entry,
                        ["final_tac"] = entry,
                        ["valid"] = false,
                        ["outcome"] = "unknown",
                    }
            );
        var record = samples.Key.Record(
            ("goal_state", samples.Key.Goal),
            ("candidates", new JsonArray([.. candidates]))
        );
        return new(new(record), samples.Key.Corpus);
    }

    private static IEnumerable<JsonObject> Records(IEnumerable<EditOutput> samples, Pool pool, RankingMethod ranker) =>
        from sample in samples
        let candidate = pool.Candidates.First(candidate => candidate.Name == EntryOf(sample))
        select new JsonObject
        {
            ["format_version"] = 1,
            ["key"] = sample.Site.KeyOf(sample.Replacement!),
            ["corpus"] = sample.Site.Corpus,
            ["file"] = sample.Site.File,
            ["start_byte"] = sample.Site.Span.Start,
            ["end_byte"] = sample.Site.Span.End,
            ["decoding_index"] = SavedGenerations.IndexValue(sample.Generation.Index),
            ["score"] = ranker.Best(pool, candidate),
        };
}
