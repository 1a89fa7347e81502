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
        var sampled = sites.Where(site => model.Samples(site).Count > 0).ToList();
        if (sampled.Count == 0)
        {
            return;
        }

        List<int> Savings(SiteRecord site) =>
            model.Samples(site).ConvertAll(sample => verdicts.SavingOf(site, sample.Replacement));
        int Choosing(Func<Sample, double> merit) =>
            sampled.Sum(site => verdicts.SavingOf(site, model.Samples(site).MaxBy(merit)!.Replacement));

        var savings = sampled.ConvertAll(Savings);
        counts
            .Open("selection", model.Method, sites[0].Corpus)
            .SetFromRows(
                model.Origin,
                ("greedy", sites.Sum(site => verdicts.SavingOf(site, model.Greedy(site)))),
                ("random", Fraction.Sum(savings.Select(site => new Fraction(site.Sum(), site.Count)))),
                ("ranker", model.IsScored ? (Fraction)Choosing(sample => sample.Score) : null),
                ("shortest", Choosing(sample => -sample.Replacement.EnumerateRunes().Count())),
                ("oracle", savings.Sum(site => site.Max()))
            );
    }
}
