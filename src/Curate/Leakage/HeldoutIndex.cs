using System.Collections.Concurrent;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>The first held-out sighting of a key, and how many there are in its corpus.</summary>
internal sealed record HeldoutMatch(string Corpus, Sighting First, int Count, double Similarity);

/// <summary>The held-out keys at some levels. Once filled, it answers many threads at once.</summary>
internal sealed class HeldoutIndex
{
    private readonly IReadOnlyList<LeakageLevel> levels;
    private readonly double nearThreshold;
    private readonly Dictionary<(LeakageLevel Level, string Key), OrderedDictionary<string, HeldoutMatch>> known = [];
    private readonly NearIndex near = new();
    private readonly ConcurrentDictionary<string, List<(string Key, double Similarity)>> nearMatches = [];

    // Renaming reads line breaks, which the goal level ignores. This keeps every match of that level a match when renamed.
    private readonly Dictionary<string, string> renamedKeys = [];

    public HeldoutIndex(IReadOnlyList<LeakageLevel> levels, double nearThreshold)
    {
        this.levels = levels;
        this.nearThreshold = NearIndex.Checked(nearThreshold);
    }

    /// <summary>A row's keys at the levels that compare goals.</summary>
    public IEnumerable<Sighting> GoalsOf(RowGoal goal)
    {
        var (printed, renamed) = (default(string), default(string));
        foreach (var level in levels)
        {
            var key = level switch
            {
                LeakageLevel.Paper => goal.PaperHash,
                _ when level >= LeakageLevel.Statement || string.IsNullOrWhiteSpace(goal.Printed) => null,
                LeakageLevel.Goal => printed ??= GoalHash.Of(goal.Printed),
                _ => renamed ??= renamedKeys.GetValueOrDefault(printed ??= GoalHash.Of(goal.Printed))
                    ?? RenamedKey(goal.Printed),
            };
            if (key is not null)
            {
                yield return new(
                    level,
                    key,
                    goal,
                    goal.Row.Number("line"),
                    goal.Printed.Length > 0 ? goal.Printed : goal.Raw
                );
            }
        }
    }

    /// <summary>The keys of every theorem in a row's file, or null if the file is under no root.</summary>
    public static List<Sighting>? StatementsOf(RowGoal goal, SourceRoots sources) =>
        sources.Find(goal.Row.File, goal.Row.ContentSha256) is { } source ? StatementsOf(goal, source) : null;

    public static List<Sighting> StatementsOf(RowGoal goal, SourceText source) =>
        [
            .. Statement
                .In(source.Text)
                .Select(found => new Sighting(
                    LeakageLevel.Statement,
                    RenamedKey(found.Goal),
                    goal,
                    found.Line,
                    found.Text
                )),
        ];

    public void Add(string corpus, Sighting sighting)
    {
        var corpora = known.GetValueOrDefault((sighting.Level, sighting.Key))
            ?? (known[(sighting.Level, sighting.Key)] = []);
        if (sighting.Level is LeakageLevel.Renamed or LeakageLevel.Near)
        {
            renamedKeys[GoalHash.Of(sighting.Goal)] = sighting.Key;
        }

        if (sighting.Level == LeakageLevel.Near && corpora.Count == 0)
        {
            near.Add(sighting.Key, NearIndex.Shingles(RenamedGoal.Of(sighting.Goal)));
        }

        corpora[corpus] = corpora.TryGetValue(corpus, out var match)
            ? match with
            {
                Count = match.Count + 1,
            }
            : new(corpus, sighting, 1, 1);
    }

    public IEnumerable<HeldoutMatch> Find(Sighting sighting)
    {
        IEnumerable<(string Key, double Similarity)> keys = [(sighting.Key, 1)];
        if (sighting.Level == LeakageLevel.Near)
        {
            // A known key's own text is used, so that the answer does not depend on which thread asks first.
            var goal = known.GetValueOrDefault((sighting.Level, sighting.Key))?.GetAt(0).Value.First.Goal
                ?? sighting.Goal;
            keys = nearMatches.GetOrAdd(sighting.Key, _ =>
                near.Find(NearIndex.Shingles(RenamedGoal.Of(goal)), nearThreshold)
            );
        }

        return keys.SelectMany(key =>
            known
                .GetValueOrDefault((sighting.Level, key.Key))
                ?.Values.Select(match => match with { Similarity = key.Similarity })
            ?? []
        );
    }

    private static string RenamedKey(string goal) => Sha256.OfParts(RenamedGoal.Of(goal));
}
