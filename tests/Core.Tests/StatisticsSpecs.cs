namespace LeanPolish.Core.Tests;

public sealed class StatisticsSpecs
{
    [Theory]
    [InlineData(6900, 80, 1, "86.3")]
    [InlineData(3700, 80, 1, "46.3")]
    [InlineData(1005, 1000, 2, "1.01")]
    [InlineData(-225, 1000, 2, "-0.23")]
    [InlineData(-1, 1000, 2, "0.00")]
    [InlineData(5, -2, 0, "-3")]
    public void Halves_round_up_on_the_exact_fraction(
        long numerator,
        long denominator,
        int decimals,
        string expected
    ) => Assert.Equal(expected, new Fraction(numerator, denominator).Round(decimals));

    [Fact]
    public void A_decimal_converts_exactly() => Assert.Equal(new Fraction(-19577, 100), Fraction.Of(-195.770m));

    [Fact]
    public void Tied_candidates_share_the_credit()
    {
        Assert.Equal(new Fraction(1, 3), Ranking.TopOne([new(2, true), new(2, false), new(2, false), new(1, true)]));
        Assert.Equal(
            new Fraction(1, 2),
            Ranking.TopOne([new(double.NegativeInfinity, true), new(double.NegativeInfinity, false)])
        );
    }

    [Fact]
    public void Auroc_counts_a_tie_as_half_a_win()
    {
        // Of the four pairs, 3 beats 2 and 1, and 2 beats 1 and ties with 2.
        Assert.Equal(new Fraction(7, 8), Ranking.Auroc([new(3, true), new(2, true), new(2, false), new(1, false)]));
        Assert.Null(Ranking.Auroc([new(3, true)]));
    }

    [Fact]
    public void The_bootstrap_resamples_files_and_not_sites()
    {
        // A quarter of the resamples hold only the first file, and a quarter only the second.
        SiteScore[] sites =
        [
            .. Enumerable.Repeat(new SiteScore("a", 1), 30),
            .. Enumerable.Repeat(new SiteScore("b", 0), 10),
        ];

        var interval = new FileBootstrap().Mean(sites)!;

        Assert.Equal((0.75, 0, 1), (interval.Mean, interval.Low, interval.High));
    }

    [Fact]
    public void Pairing_cancels_what_the_methods_share()
    {
        var second = Enumerable.Range(0, 20).Select(file => new SiteScore($"{file}", file)).ToList();
        var first = second.Select(site => site with { Score = site.Score + 1 }).ToList();

        Assert.Equal(new Interval(1, 1, 1, 0), new FileBootstrap().Difference(first, second));
    }

    [Fact]
    public void An_interval_depends_on_the_seed_and_not_on_the_order_of_sites()
    {
        var sites = Enumerable.Range(0, 50).Select(site => new SiteScore($"{site % 17}", Math.Sqrt(site))).ToList();
        var interval = new FileBootstrap(500).Mean(sites);

        Assert.Equal(interval, new FileBootstrap(500).Mean(sites.AsEnumerable().Reverse()));
        Assert.NotEqual(interval, new FileBootstrap(500, Seed: 1).Mean(sites));
    }
}
