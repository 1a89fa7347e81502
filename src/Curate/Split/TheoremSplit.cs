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

    /// <param name="matchKept">Reads the kept rows again, and matches them against an index.</param>
    /// <param name="levels">The levels at which the splits must not match.</param>
    /// <param name="threshold">The near threshold.</param>
    public void Decide(Func<ItemIndex, IEnumerable<TheoremEntry>> matchKept, Levels levels, double threshold)
    {
        var wanted = Math.Clamp((int)(groups.Count * ValidationShare), 1, MostInValidation);
        var all = candidates.Keys.OrderBy(Draw).ToList();
        var first = all[..Math.Min(all.Count, Math.Max(FewestCandidates, CandidatesForEach * wanted))];
        Choose(first, wanted, LinksOf(first, matchKept, levels, threshold));
        if (validation.Count < wanted && first.Count < all.Count)
        {
            Choose(all, wanted, LinksOf(all, matchKept, levels, threshold));
        }

        // An expression that was common among the candidates may be rare among the chosen, as an audit would see them.
        for (var checkedCount = 0; validation.Count != checkedCount && validation.Count > 0; )
        {
            checkedCount = validation.Count;
            var (neighbours, tiedToTraining) = LinksOf([.. validation], matchKept, levels, threshold);
            validation.ExceptWith([.. tiedToTraining.SelectMany(group => ClusterOf(group, neighbours, []))]);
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

    /// <summary>Takes whole clusters in the order of the draw, if nothing ties them to the other groups.</summary>
    private void Choose(List<ulong> drawn, int wanted, Links links)
    {
        validation.Clear();
        var seen = new HashSet<ulong>();
        foreach (var group in drawn.Where(group => !seen.Contains(group)).TakeWhile(_ => validation.Count < wanted))
        {
            var cluster = ClusterOf(group, links.Neighbours, seen);
            var fits = validation.Count + cluster.Count <= Math.Min(2 * wanted, groups.Count - 1);
            validation.UnionWith(fits && !links.Outward.Overlaps(cluster) ? cluster : []);
        }
    }

    /// <summary>Which of some groups match each other, and which match a group outside them.</summary>
    private Links LinksOf(
        List<ulong> among,
        Func<ItemIndex, IEnumerable<TheoremEntry>> matchKept,
        Levels levels,
        double threshold
    )
    {
        var groupOf = among
            .SelectMany(group => candidates[group].Values, (group, theorem) => ((Item)theorem, group))
            .ToDictionary();
        var neighbours = among.ToDictionary(group => group, _ => new HashSet<ulong>());
        var outward = new HashSet<ulong>();
        foreach (var row in matchKept(new([.. groupOf.Keys], levels, threshold)))
        {
            foreach (var group in row.Items.SelectMany(item => item.Matches, (_, match) => groupOf[match.Item]))
            {
                if (neighbours.TryGetValue(GroupOf(row), out var own))
                {
                    own.Add(group);
                    neighbours[group].Add(GroupOf(row));
                }
                else
                {
                    outward.Add(group);
                }
            }
        }

        return new(neighbours, outward);
    }

    private ulong Draw(ulong group) => Hash64.Of((ulong)seed, group);

    private sealed record Links(Dictionary<ulong, HashSet<ulong>> Neighbours, HashSet<ulong> Outward);
}
