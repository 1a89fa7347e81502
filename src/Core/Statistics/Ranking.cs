namespace LeanPolish.Core;

/// <summary>
/// A candidate's score, and whether it is one that the scorer should prefer. A missing score is negative infinity.
/// </summary>
internal readonly record struct Scored(double Score, bool IsTarget);

/// <summary>How well scores order candidates.</summary>
internal static class Ranking
{
    /// <summary>
    /// One site's top-1 credit with ties in expectation: the share of targets among the candidates tied for the top
    /// score.
    /// </summary>
    public static Fraction TopOne(IReadOnlyCollection<Scored> candidates)
    {
        if (candidates.Count == 0)
        {
            return Fraction.Zero;
        }

        var top = candidates.Max(candidate => candidate.Score);
        var tied = candidates.Where(candidate => candidate.Score.Equals(top)).ToList();
        return new(tied.Count(candidate => candidate.IsTarget), tied.Count);
    }

    /// <summary>
    /// The chance that a target outscores another candidate, a tie counting half. Null unless both kinds occur.
    /// </summary>
    public static Fraction? Auroc(IEnumerable<Scored> candidates)
    {
        var targets = 0L;
        var others = 0L;
        var twiceWins = 0L;
        foreach (var tied in candidates.GroupBy(candidate => candidate.Score).OrderBy(group => group.Key))
        {
            long targetsHere = tied.Count(candidate => candidate.IsTarget);
            var othersHere = tied.Count() - targetsHere;
            twiceWins += targetsHere * ((2 * others) + othersHere);
            targets += targetsHere;
            others += othersHere;
        }

        return targets == 0 || others == 0 ? null : new(twiceWins, 2 * targets * others);
    }
}
