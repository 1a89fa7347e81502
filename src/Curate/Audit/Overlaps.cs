namespace LeanPolish.Curate;

/// <summary>
/// One training corpus's distinct keys at each level, and which of them it shares with each held-out corpus.
/// </summary>
internal sealed class Overlaps(string train, Levels levels)
{
    private readonly KeyTally[] keys = [.. Enum.GetValues<LeakageLevel>().Select(_ => new KeyTally())];
    private readonly Dictionary<(string Heldout, LeakageLevel Level), Shared> shared = [];

    public void Add(Item item)
    {
        var own = levels.For(item);
        for (var at = 0; at < own.Count; at++)
        {
            if (item.KeyAt(own[at]) is { } key)
            {
                keys[(int)own[at]].Add(key);
            }
        }

        for (var at = 0; at < item.Matches.Count; at++)
        {
            var (level, other, _, _) = item.Matches[at];
            var pair = shared.GetValueOrDefault((other.Corpus, level)) ?? (shared[(other.Corpus, level)] = new());
            pair.Train.Add(item.KeyAt(level)!.Value);
            pair.Heldout[other.KeyAt(level)!.Value] = other.IsTrivialAt(level);
        }
    }

    public IEnumerable<Overlap> With(Heldout heldout)
    {
        var sizes = levels
            .OfGoals.Concat(levels.OfTheorems)
            .Select(level => (level, keys[(int)level].Distinct()))
            .ToList();
        foreach (var name in heldout.Corpora.Select(corpus => corpus.Name))
        {
            foreach (var (level, ours) in sizes)
            {
                var items = heldout.Items.Where(item => item.Corpus == name && levels.For(item).Contains(level));
                var theirs = items.Select(item => item.KeyAt(level)).OfType<ulong>().Distinct().Count();
                var pair = shared.GetValueOrDefault((name, level)) ?? new();

                // Near matches are not one to one. The smaller side keeps the intersection within both sets.
                var intersection = Math.Min(pair.Train.Count, pair.Heldout.Count);
                var trivial = Math.Min(pair.Heldout.Values.Count(isTrivial => isTrivial), intersection);
                yield return new(train, name, level, ours, theirs, intersection, trivial);
            }
        }
    }

    /// <summary>Stops two corpora that have keys, but at no common level, from passing for clean.</summary>
    public static void RequireCommonLevel(List<Overlap> overlaps)
    {
        foreach (var pair in overlaps.GroupBy(overlap => (overlap.Train, overlap.Heldout)))
        {
            var bothHaveKeys =
                pair.Any(overlap => overlap.SizeTrain > 0) && pair.Any(overlap => overlap.SizeHeldout > 0);
            if (bothHaveKeys && !pair.Any(overlap => overlap is { SizeTrain: > 0, SizeHeldout: > 0 }))
            {
                throw Levels.NothingInCommon(pair.Key.Train, pair.Key.Heldout);
            }
        }
    }

    /// <summary>A note for each corpus that has no keys at some levels, where no leak could so be found.</summary>
    public static IEnumerable<string> BlindSpots(List<Overlap> overlaps)
    {
        var train = overlaps.Where(overlap => overlap.SizeTrain == 0).Select(overlap => (overlap.Train, overlap.Level));
        var heldout = overlaps
            .Where(overlap => overlap.SizeHeldout == 0)
            .Select(overlap => (overlap.Heldout, overlap.Level));
        return from blind in train.Union(heldout)
            group Json.NameOf(blind.Level) by blind.Item1 into corpus
            select $"{corpus.Key} has nothing to compare at these levels: {string.Join(", ", corpus)}.";
    }

    private sealed class Shared
    {
        public HashSet<ulong> Train { get; } = [];

        /// <summary>Each key, with whether it is trivial.</summary>
        public Dictionary<ulong, bool> Heldout { get; } = [];
    }
}
