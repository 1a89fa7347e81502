namespace LeanPolish.Report;

/// <summary>The verified savings of each way to choose among a site's samples. Ties go to the first sample.</summary>
internal static class BestOfFour
{
    public static void CountInto(
        Counts counts,
        IReadOnlyList<SiteRecord> sites,
        Generations model,
        VerdictRecords verdicts
    )
    {
        var sampled = sites
            .Select(site => (Site: site, Samples: model.Samples(site)))
            .Where(entry => entry.Samples.Count > 0)
            .ToList();
        if (sampled.Count == 0)
        {
            return;
        }

        Fraction Total(Func<List<Sample>, Func<Sample?, int>, Fraction> choose) =>
            Fraction.Sum(
                sampled.Select(entry =>
                    choose(entry.Samples, sample => verdicts.SavingOf(entry.Site, sample?.Replacement))
                )
            );

        counts
            .Open("selection", model.Method, sites[0].Corpus)
            .SetFromRows(
                model.Origin,
                ("greedy", sites.Sum(site => verdicts.SavingOf(site, model.Greedy(site)))),
                ("random", Total((samples, saving) => new(samples.Sum(saving), samples.Count))),
                (
                    "ranker",
                    model.IsScored ? Total((samples, saving) => saving(samples.MaxBy(sample => sample.Score))) : null
                ),
                (
                    "shortest",
                    Total(
                        (samples, saving) =>
                            saving(samples.MinBy(sample => sample.Replacement.EnumerateRunes().Count()))
                    )
                ),
                ("oracle", Total((samples, saving) => samples.Max(saving)))
            );
    }
}
