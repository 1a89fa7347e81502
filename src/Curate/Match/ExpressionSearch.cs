using System.Collections.Frozen;
using System.Runtime.InteropServices;

namespace LeanPolish.Curate;

/// <summary>
/// Finds the statements that share their rare expressions with a given one. The score is the weight that two share,
/// over the geometric mean of their whole weights.
/// </summary>
internal sealed class ExpressionSearch
{
    // Added to each statement's weight, so that two short ones do not match on one small expression.
    private const double Padding = 3;

    // Between collections that share no problem, hardly a pair scores this.
    private const double LeastScore = 0.25;

    // An expression that more statements have is boilerplate, and following it up would take most of the time.
    private const int MostHolders = 32;

    private readonly FrozenDictionary<uint, (float Weight, int[] Holders)> known;
    private readonly double[] weights;

    /// <param name="statements">
    /// The expressions of each. An expression's weight is divided among the statements that have it.
    /// </param>
    public ExpressionSearch(List<Expression[]> statements)
    {
        var holders =
            from statement in statements.Index()
            from expression in statement.Item
            group (statement.Index, expression.Weight) by expression.Hash;
        known = holders.ToFrozenDictionary(
            same => same.Key,
            same => (same.First().Weight / same.Count(), same.Select(holder => holder.Index).ToArray())
        );
        weights = [.. statements.Select(own => own.Sum(expression => known[expression.Hash].Weight))];
    }

    /// <summary>
    /// The numbers of the statements that match, with their similarities; null if there is none. A similarity is the
    /// fourth root of the score, which puts the least score at the usual near threshold.
    /// </summary>
    public List<(int Bag, double Similarity)>? Find(Span<Expression> expressions, double threshold)
    {
        var (own, reach) = (0.0, 0.0);
        foreach (var (hash, weight) in expressions)
        {
            var isKnown = known.TryGetValue(hash, out var entry);
            own += isKnown ? entry.Weight : weight;
            reach += isKnown && entry.Holders.Length <= MostHolders ? entry.Weight : 0;
        }

        // Most rows would not match even a statement that had all their known expressions, and nothing else.
        var least = Math.Max(LeastScore, threshold * threshold * threshold * threshold);
        if (Score(reach, own, reach) < least)
        {
            return null;
        }

        var found = default(List<(int, double)>);
        foreach (var (holder, weight) in SharedWeights(expressions))
        {
            var score = Score(weight, own, weights[holder]);
            if (score >= least)
            {
                (found ??= []).Add((holder, Math.Pow(score, 0.25)));
            }
        }

        return found;
    }

    private Dictionary<int, double> SharedWeights(Span<Expression> expressions)
    {
        var shared = new Dictionary<int, double>();
        foreach (var expression in expressions)
        {
            var isRare = known.TryGetValue(expression.Hash, out var entry) && entry.Holders.Length <= MostHolders;
            foreach (var holder in isRare ? entry.Holders : [])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(shared, holder, out _) += entry.Weight;
            }
        }

        return shared;
    }

    private static double Score(double shared, double first, double second) =>
        shared / Math.Sqrt((first + Padding) * (second + Padding));
}
