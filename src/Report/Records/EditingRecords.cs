namespace LeanPolish.Report;

/// <summary>The sites, outputs and verdicts behind Table 2.</summary>
internal sealed class EditingRecords(
    IReadOnlyList<SiteRecord> allSites,
    IReadOnlyList<Generations> models,
    VerdictRecords verdicts
)
{
    private const string SitesOrigin = "eval_sites_*.jsonl";
    private const string MainModel = "sft";

    private static readonly FileBootstrap Bootstrap = new(Replicates: 10_000);

    /// <summary>The records in these folders; null if they hold no sites.</summary>
    public static EditingRecords? Read(params string[] folders)
    {
        List<(string Name, string Path)> Find(string prefix) =>
            [.. folders.SelectMany(folder => RecordFiles.Find(folder, prefix))];

        var sites = Find("eval_sites_")
            .SelectMany(file => RowReader.Read(file.Path).Select(row => SiteRecord.From(row, file.Name)))
            .ToList();
        if (sites.Count == 0)
        {
            return null;
        }

        // The authors left the method out of the name of their main model's scores.
        var scores = Find("selection_scores");
        string? ScoresOf(string method) =>
            scores.FindLast(file => file.Name == $"_{method}" || (file.Name == "" && method == MainModel)).Path;

        var verdictFiles = folders.SelectMany(folder =>
            RecordFiles.Find(folder, "", ".kernel_verified", SearchOption.AllDirectories)
        );
        return new(
            sites,
            [.. Find("cands_").Select(file => new Generations(file.Name, file.Path, ScoresOf(file.Name)))],
            new(verdictFiles.SelectMany(file => RowReader.Read(file.Path)))
        );
    }

    public void CountInto(Counts counts)
    {
        foreach (var corpus in allSites.GroupBy(site => site.Corpus))
        {
            var sites = corpus.ToList();

            // The paper asks no verdict of the reference, and sums its negative savings too.
            CountSavings(counts.Open("editing", corpus.Key, "reference"), SitesOrigin, sites, site =>
                site.SavingOf(site.Reference)
            );

            // Without any verdict every output would fail, which says nothing about the model.
            if (!verdicts.IsEmpty)
            {
                CountSavings(counts.Open("editing", corpus.Key, "delete_rule"), SitesOrigin, sites, site =>
                    verdicts.SavingOf(site, site.ShowsNoGoal ? "" : null)
                );
                CountModels(counts, corpus.Key, sites);
            }
        }
    }

    private static void CountSavings(
        Counts counts,
        string origin,
        List<SiteRecord> sites,
        Func<SiteRecord, int> saving
    ) =>
        counts.SetFromRows(
            origin,
            ("sites", sites.Count),
            ("successes", sites.Count(site => saving(site) > 0)),
            ("tactic_sites", sites.Count(site => site.IsTactic)),
            ("tactic_successes", sites.Count(site => site.IsTactic && saving(site) > 0)),
            ("tokens_saved", sites.Sum(saving))
        );

    private void CountModels(Counts counts, string corpus, List<SiteRecord> sites)
    {
        var successes = new OrderedDictionary<Generations, List<SiteScore>>();
        foreach (var model in models.Where(model => sites.Any(site => model.Greedy(site) is not null)))
        {
            int Saving(SiteRecord site) => verdicts.SavingOf(site, model.Greedy(site));

            var own = counts.Open("editing", corpus, model.Method);
            successes[model] = [.. sites.Select(site => new SiteScore(site.File, Saving(site) > 0 ? 1 : 0))];
            CountSavings(own, model.Origin, sites, Saving);
            own.SetFromRows(
                model.Origin,
                ("exact_matches", sites.Count(site => model.Greedy(site)?.Trim() == site.Reference.Trim())),
                ("deletions", sites.Count(site => model.Greedy(site) == ""))
            );
            own.SetInterval(model.Origin, Bootstrap.Mean(successes[model]));
            BestOfFour.CountInto(counts, sites, model, verdicts);
        }

        int Wins(Generations model) => successes[model].Count(site => site.Score > 0);

        var first = successes.Keys.FirstOrDefault(model => model.Method == MainModel) ?? successes.Keys.MaxBy(Wins);
        foreach (var second in successes.Keys.Where(model => model != first))
        {
            var pair = counts.Open("paired", "editing", corpus, first!.Method, second.Method);
            var origin = $"{first.Origin}, {second.Origin}";
            pair.SetFromRows(origin, ("lead", Wins(first) - Wins(second)), ("sites", sites.Count));
            pair.SetInterval(origin, Bootstrap.Difference(successes[first], successes[second]));
        }
    }
}
