namespace LeanPolish.Core;

/// <summary>What one site scored, such as 1 for a success, and the file that holds the site.</summary>
internal readonly record struct SiteScore(string File, double Score);

/// <summary>A mean over sites with its 95% interval.</summary>
/// <param name="Mean">The mean of the sample itself.</param>
/// <param name="Low">The 2.5th percentile of the resampled means.</param>
/// <param name="High">The 97.5th percentile.</param>
/// <param name="P">Twice the smaller share of resampled means on one side of zero; meaningful for a difference.</param>
public sealed record Interval(double Mean, double Low, double High, double P);

/// <summary>Resamples whole files, because the sites of one proof are not independent.</summary>
/// <param name="Replicates">How many resamples to draw.</param>
/// <param name="Seed">
/// The same seed and sites give the same interval on every machine, in whatever order the sites come.
/// </param>
internal sealed record FileBootstrap(int Replicates = 10_000, int Seed = 42)
{
    /// <summary>The interval of total score over total sites; null without sites.</summary>
    public Interval? Mean(IEnumerable<SiteScore> sites)
    {
        var files = sites
            .GroupBy(site => site.File)
            .OrderBy(file => file.Key, StringComparer.Ordinal)
            .Select(file => (Score: file.Select(site => site.Score).Order().Sum(), Sites: file.Count()))
            .ToArray();
        if (files.Length == 0)
        {
            return null;
        }

        var random = new Random(Seed);
        var means = new double[Replicates];
        for (var replicate = 0; replicate < Replicates; replicate++)
        {
            var score = 0.0;
            var count = 0.0;
            for (var draw = 0; draw < files.Length; draw++)
            {
                var file = files[random.Next(files.Length)];
                score += file.Score;
                count += file.Sites;
            }

            means[replicate] = score / count;
        }

        Array.Sort(means);
        var smallerTail = Math.Min(means.Count(mean => mean <= 0), means.Count(mean => mean >= 0));
        return new(
            files.Sum(file => file.Score) / files.Sum(file => file.Sites),
            Percentile(means, 0.025),
            Percentile(means, 0.975),
            Math.Min(1, 2.0 * smallerTail / Replicates)
        );
    }

    /// <summary>
    /// The interval of one method's mean less another's, both on the same resamples. The lists hold the same sites in
    /// the same order.
    /// </summary>
    public Interval? Difference(IReadOnlyList<SiteScore> first, IReadOnlyList<SiteScore> second) =>
        first.Select(site => site.File).SequenceEqual(second.Select(site => site.File))
            ? Mean(first.Zip(second, (a, b) => a with { Score = a.Score - b.Score }))
            : throw new ArgumentException("A paired bootstrap needs the same sites on both sides.", nameof(second));

    private static double Percentile(double[] sorted, double share)
    {
        var position = share * (sorted.Length - 1);
        var below = (int)position;
        return sorted[below] + ((position - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]));
    }
}
