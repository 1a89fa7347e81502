using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>One corpus's distinct keys in an audit, and which of them leak. Its files may be read at the same time.</summary>
internal sealed class CorpusScan(Corpus corpus, HeldoutIndex index, IReadOnlyList<LeakageLevel> levels)
{
    private readonly Lock gate = new();
    private readonly Dictionary<LeakageLevel, HashSet<string>> keys = levels.ToDictionary(
        level => level,
        _ => new HashSet<string>()
    );
    private readonly Dictionary<(LeakageLevel, string Heldout), Shared> shared = [];
    private readonly HashSet<string> missingSources = [];
    private long rows;
    private bool usable;

    public Corpus Corpus { get; } = corpus;

    public IEnumerable<Sighting> Read(string file, Action<BadRow>? onBadRow, CancellationToken cancellation)
    {
        var sources = new HashSet<string>();
        foreach (var goal in RowReader.Select(file, RowGoal.Scan, onBadRow))
        {
            cancellation.ThrowIfCancellationRequested();
            var statements =
                levels.Contains(LeakageLevel.Statement) && sources.Add(goal.Row.File)
                    ? HeldoutIndex.StatementsOf(goal, Corpus.Sources)
                    : [];
            List<Sighting> sightings = [.. index.GoalsOf(goal), .. statements ?? []];
            lock (gate)
            {
                (rows, usable) = (rows + 1, usable || goal.IsUsable);
                sightings.ForEach(sighting => keys[sighting.Level].Add(sighting.Key));
                missingSources.UnionWith(statements is null ? [goal.Row.File] : []);
            }

            foreach (var sighting in sightings)
            {
                yield return sighting;
            }
        }
    }

    public void Record(Sighting sighting, HeldoutMatch match)
    {
        lock (gate)
        {
            var pair = shared.GetValueOrDefault((sighting.Level, match.Corpus))
                ?? (shared[(sighting.Level, match.Corpus)] = new());
            pair.Train.Add(sighting.Key);
            pair.Heldout.Add(match.First.Key);
            pair.Trivial.UnionWith(match.First.IsTrivial ? [match.First.Key] : []);
        }
    }

    public Overlap OverlapWith(CorpusScan heldout, LeakageLevel level)
    {
        var pair = shared.GetValueOrDefault((level, heldout.Corpus.Name)) ?? new();

        // Near matches are not one to one. The smaller side keeps the intersection within both sets.
        var intersection = Math.Min(pair.Train.Count, pair.Heldout.Count);
        return new(
            Corpus.Name,
            heldout.Corpus.Name,
            level,
            keys[level].Count,
            heldout.keys[level].Count,
            intersection,
            Math.Min(pair.Trivial.Count, intersection)
        );
    }

    /// <summary>Checks that there was something to compare, and notes what could not be.</summary>
    public AuditedCorpus Close(List<string> notes, bool statementsRequired)
    {
        Corpus.RequireRows(usable, notes);
        if (missingSources.Count > 0)
        {
            var problem =
                $"{missingSources.Count} source files of {Corpus.Name}, such as '{missingSources.Min(StringComparer.Ordinal)}', are under no root or are not UTF-8";
            notes.Add(
                statementsRequired && keys[LeakageLevel.Statement].Count == 0
                    ? throw new InputException($"{problem}. Give --root the folder that the rows' paths start from.")
                    : $"{problem}, so their statements were not compared."
            );
        }

        if (
            usable && levels.Where(level => keys[level].Count == 0).Select(Json.NameOf).ToList() is { Count: > 0 } blind
        )
        {
            notes.Add($"{Corpus.Name} has nothing to compare at these levels: {string.Join(", ", blind)}.");
        }

        return new(Corpus.Name, Corpus.EditFiles, rows);
    }

    private sealed class Shared
    {
        public HashSet<string> Train { get; } = [];

        public HashSet<string> Heldout { get; } = [];

        public HashSet<string> Trivial { get; } = [];
    }
}
