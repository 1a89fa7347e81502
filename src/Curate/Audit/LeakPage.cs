namespace LeanPolish.Curate;

/// <summary>
/// The page on which a reviewer sees each pair side by side, at the strictest level at which it matches.
/// </summary>
internal sealed class LeakPage
{
    // A browser cannot show every one of a million pairs.
    private const int MostForOneTheorem = 20;

    private readonly Dictionary<(Item Heldout, bool IsExact), List<Pair>> pairs = [];
    private readonly HashSet<(Item Heldout, LeakageLevel Level)> matched = [];
    private readonly Differences differences = new();
    private long leftOut;

    public void Add(TheoremEntry entry)
    {
        foreach (var item in entry.Items.Where(item => item.Matches.Count > 0))
        {
            matched.UnionWith(item.Matches.Select(match => (match.Item, match.Level)));
            foreach (var match in item.Matches.DistinctBy(match => match.Item))
            {
                Add(new Pair(item, match));
            }
        }
    }

    /// <summary>How many of these held-out theorems are in a pair.</summary>
    public LeakedTheorems Count(IReadOnlyList<ProblemItem> heldout, Levels levels)
    {
        int Matching(IEnumerable<ProblemItem> theorems, IEnumerable<LeakageLevel> among) =>
            theorems.Count(theorem => among.Any(level => matched.Contains((theorem, level))));

        var benchmarks =
            from corpus in heldout.GroupBy(theorem => theorem.Corpus)
            let byLevel = levels.OfTheorems.ToDictionary(Json.NameOf, level => Matching(corpus, [level]))
            select new LeakedBenchmark(corpus.Key, corpus.Count(), Matching(corpus, levels.OfTheorems), byLevel);
        var leaked = Matching(heldout, levels.OfTheorems);
        var same = Matching(heldout, levels.OfTheorems.Where(Levels.IsExact));
        return new(heldout.Count, leaked, leaked - same) { Benchmarks = [.. benchmarks] };
    }

    /// <summary>The pairs of theorems that match at no exact level.</summary>
    public IEnumerable<(TheoremItem Train, TheoremItem Heldout)> AlikeTheorems() =>
        from pair in pairs.Where(shown => !shown.Key.IsExact).SelectMany(shown => shown.Value)
        where pair is { Train: TheoremItem, Match.Item: TheoremItem }
        select ((TheoremItem)pair.Train, (TheoremItem)pair.Match.Item);

    public void Save(string path, LeakedTheorems leaked, ConfirmedPairs? confirmed)
    {
        // The pairs that most need a reader come first.
        var byBenchmark = pairs
            .Values.SelectMany(shown => shown)
            .OrderBy(pair => Levels.IsExact(pair.Match.Level))
            .ThenBy(pair => pair.Match.Similarity)
            .ToLookup(pair => pair.Match.Item.Corpus, pair => Describe(pair, confirmed));
        var model = new
        {
            Leaked = leaked,
            Sections = leaked
                .Benchmarks.Select(benchmark => new
                {
                    Benchmark = benchmark,
                    Pairs = byBenchmark[benchmark.Name].ToList(),
                })
                .ToList(),
            Levels = leaked.Benchmarks.SelectMany(benchmark => benchmark.Levels.Keys).Distinct().ToList(),
            LeftOut = leftOut,
            Most = MostForOneTheorem,
        };
        AtomicFile.WriteText(path, Templates.Fill(LeakageAudit.PageFile, model));
    }

    private static object Side(Item item, List<Stretch> stretches) =>
        new
        {
            item.Place,
            Key = Decisions.KeyOf(item),
            Stretches = stretches,
            Definitions = ((item as TheoremItem)?.Definitions ?? []).Select(TextOf).ToList(),
        };

    private static string TextOf(SourceCommand definition) => $"{definition.Statement} {definition.FilledValue}";

    private void Add(Pair pair)
    {
        var key = (pair.Match.Item, Levels.IsExact(pair.Match.Level));
        var shown = pairs.GetValueOrDefault(key) ?? (pairs[key] = []);
        shown.Add(pair);
        if (shown.Count > MostForOneTheorem)
        {
            shown.Remove(Enumerable.Reverse(shown).MinBy(other => other.Match.Similarity)!);
            leftOut++;
        }
    }

    private object Describe(Pair pair, ConfirmedPairs? confirmed)
    {
        var (level, heldout, _, similarity) = pair.Match;
        var (ours, theirs) = differences.Between(pair.Train, heldout, level);
        return new
        {
            Levels = pair
                .Train.Matches.Where(match => match.Item == heldout)
                .Select(match => Json.NameOf(match.Level))
                .ToList(),
            Similarity = level is LeakageLevel.Near or LeakageLevel.Informal ? $"{similarity:F2}" : "",
            Verdict = confirmed?.VerdictOn(pair.Train, heldout) ?? "",
            Sides = new[] { Side(pair.Train, ours), Side(heldout, theirs) },
        };
    }

    private sealed record Pair(Item Train, Match Match);
}
