namespace LeanPolish.Curate;

/// <param name="Level">The level at which they match.</param>
/// <param name="Theorem">The indexed theorem's position.</param>
/// <param name="Similarity">Below 1 only at <see cref="LeakageLevel.Near"/>.</param>
internal readonly record struct TheoremMatch(LeakageLevel Level, int Theorem, double Similarity);

/// <summary>Theorems, found by their keys at some levels. It answers many threads at once.</summary>
internal sealed class TheoremIndex
{
    private readonly (LeakageLevel Level, Dictionary<ulong, int[]> Holders)[] exact;
    private readonly NearTheorems? near;

    public TheoremIndex(IReadOnlyList<ScreenedTheorem> theorems, IReadOnlyList<LeakageLevel> levels, double threshold)
    {
        Dictionary<ulong, int[]> HoldersAt(LeakageLevel level) =>
            Enumerable
                .Range(0, theorems.Count)
                .Where(at => theorems[at].KeyAt(level) is not null)
                .GroupBy(at => theorems[at].KeyAt(level)!.Value)
                .ToDictionary(same => same.Key, same => same.ToArray());

        threshold = NearIndex.Checked(threshold);
        exact = [.. levels.Where(level => level != LeakageLevel.Near).Select(level => (level, HoldersAt(level)))];
        near = levels.Contains(LeakageLevel.Near) ? new(BagsOf(theorems), threshold) : null;
    }

    /// <summary>The matches, the strictest level first.</summary>
    /// <param name="theorem">The theorem.</param>
    /// <param name="reader">It read this theorem last.</param>
    public IReadOnlyList<TheoremMatch> Find(ScreenedTheorem theorem, StatementReader reader)
    {
        var matches = default(List<TheoremMatch>);
        foreach (var (level, holders) in exact)
        {
            if (theorem.KeyAt(level) is { } key && holders.TryGetValue(key, out var same))
            {
                Add(ref matches, level, same);
            }
        }

        if (near?.Find(reader.Features()) is { } alike)
        {
            (matches ??= []).AddRange(
                alike.Select(match => new TheoremMatch(LeakageLevel.Near, match.Bag, match.Similarity))
            );
        }

        return matches ?? (IReadOnlyList<TheoremMatch>)[];
    }

    private static void Add(ref List<TheoremMatch>? matches, LeakageLevel level, int[] theorems) =>
        (matches ??= []).AddRange(theorems.Select(at => new TheoremMatch(level, at, 1)));

    private static List<uint[]> BagsOf(IReadOnlyList<ScreenedTheorem> theorems)
    {
        var reader = new StatementReader();
        var bags = new List<uint[]>();
        foreach (var theorem in theorems)
        {
            reader.Read(theorem.Stated.Command);
            bags.Add(reader.Features().ToArray());
            Array.Sort(bags[^1]);
        }

        return bags;
    }
}
