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

    // The weight shared with each statement. It is kept between calls, as there is one for every training row.
    [ThreadStatic]
    private static Dictionary<int, double>? totals;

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
        var shared = totals ??= [];
        var own = 0.0;
        foreach (var (hash, weight) in expressions)
        {
            var isKnown = known.TryGetValue(hash, out var entry);
            own += isKnown ? entry.Weight : weight;
            foreach (var holder in isKnown && entry.Holders.Length <= MostHolders ? entry.Holders : [])
            {
                CollectionsMarshal.GetValueRefOrAddDefault(shared, holder, out _) += entry.Weight;
            }
        }

        var least = Math.Max(LeastScore, threshold * threshold * threshold * threshold);
        var found = default(List<(int, double)>);
        foreach (var (holder, weight) in shared)
        {
            // Most share too little to be worth a square root.
            var score = weight >= least * Padding ? Score(weight, own, weights[holder]) : 0;
            if (score >= least)
            {
                (found ??= []).Add((holder, Math.Pow(score, 0.25)));
            }
        }

        shared.Clear();
        return found;
    }

    private static double Score(double shared, double first, double second) =>
        shared / Math.Sqrt((first + Padding) * (second + Padding));
}
