using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>
/// Chooses the theorems for validation, so that none of them matches a training theorem at any level.
/// Rows go by the key of their last theorem, so all the proofs of one theorem stay together.
/// </summary>
internal sealed class TheoremSplit(long seed)
{
    private const double ValidationShare = 0.02;
    private const int MostInValidation = 2000;

    // Some candidates will turn out to be near a training theorem, so there are more than are wanted.
    private const int CandidatesForEach = 4;
    private const int FewestCandidates = 200;

    private readonly HashSet<ulong> groups = [];
    private readonly Dictionary<ulong, Dictionary<object, ProblemItem>> candidates = [];
    private readonly PriorityQueue<ulong, ulong> lastDrawn = new();
    private readonly HashSet<ulong> validation = [];

    public int TrainTheorems => groups.Count - validation.Count;

    public int ValidationTheorems => validation.Count;

    public static ulong GroupOf(TheoremEntry row) => row.Main!.Group;

    /// <summary>Shown every kept row, it holds on to those whose seeded draw is among the first.</summary>
    public void Offer(TheoremEntry row)
    {
        var group = GroupOf(row);
        if (groups.Add(group))
        {
            candidates[group] = [];
            lastDrawn.Enqueue(group, ~Draw(group));
            if (candidates.Count > CandidatesForEach * MostInValidation)
            {
                candidates.Remove(lastDrawn.Dequeue());
            }
        }

        foreach (var theorem in row.Problems)
        {
            candidates.GetValueOrDefault(group)?.TryAdd(theorem.IdentityAt(default), theorem);
        }
    }

    /// <param name="matchKept">Reads the kept rows once more, and matches them against an index.</param>
    /// <param name="levels">The levels at which the splits must not match.</param>
    /// <param name="threshold">The near threshold.</param>
    public void Decide(Func<ItemIndex, IEnumerable<TheoremEntry>> matchKept, Levels levels, double threshold)
    {
        var wanted = Math.Clamp((int)(groups.Count * ValidationShare), 1, MostInValidation);
        var drawn = candidates.Keys.OrderBy(Draw).Take(Math.Max(FewestCandidates, CandidatesForEach * wanted)).ToList();
        var groupOf = drawn
            .SelectMany(group => candidates[group].Values, (group, theorem) => ((Item)theorem, group))
            .ToDictionary();
        var neighbours = drawn.ToDictionary(group => group, _ => new HashSet<ulong>());
        var tiedToTraining = new HashSet<ulong>();

        // What is common among the candidates may be rare among the few that are chosen.
        foreach (var row in matchKept(new([.. groupOf.Keys], levels, threshold, weighsRarity: false)))
        {
            foreach (var candidate in row.Items.SelectMany(item => item.Matches, (_, match) => groupOf[match.Item]))
            {
                if (neighbours.TryGetValue(GroupOf(row), out var own))
                {
                    own.Add(candidate);
                    neighbours[candidate].Add(GroupOf(row));
                }
                else
                {
                    tiedToTraining.Add(candidate);
                }
            }
        }

        var seen = new HashSet<ulong>();
        foreach (var group in drawn.Where(group => !seen.Contains(group)).TakeWhile(_ => validation.Count < wanted))
        {
            var cluster = ClusterOf(group, neighbours, seen);
            var fits = validation.Count + cluster.Count <= Math.Min(2 * wanted, groups.Count - 1);
            validation.UnionWith(fits && !tiedToTraining.Overlaps(cluster) ? cluster : []);
        }
    }

    public string Of(ulong group) => validation.Contains(group) ? FileSplit.Validation : FileSplit.Train;

    private static List<ulong> ClusterOf(ulong first, Dictionary<ulong, HashSet<ulong>> neighbours, HashSet<ulong> seen)
    {
        List<ulong> cluster = [first];
        seen.Add(first);
        for (var at = 0; at < cluster.Count; at++)
        {
            cluster.AddRange(neighbours[cluster[at]].Where(seen.Add));
        }

        return cluster;
    }

    private ulong Draw(ulong group) => Hash64.Of((ulong)seed, group);
}
