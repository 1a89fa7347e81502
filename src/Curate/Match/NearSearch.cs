using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeanPolish.Curate;

/// <summary>
/// Finds the bags of pieces whose Jaccard index with a given one reaches a threshold, and misses none.
/// A <see cref="Sketch"/> rules out nearly every bag in a few instructions. An inverted index is slower, as statements
/// share most pieces.
/// </summary>
internal sealed class NearSearch
{
    private const double LowestThreshold = 0.5;

    private readonly double threshold;

    // All four are in the order of the bags' sizes.
    private readonly (int Number, uint[] Pieces)[] bags;
    private readonly Sketch[] sketches;
    private readonly HalfSketch[] halves;
    private readonly int[] sizes;

    // For each size, how many bags are no larger.
    private readonly int[] bagsUpTo;

    /// <param name="bags">Each is sorted on the way.</param>
    /// <param name="threshold">The least index.</param>
    public NearSearch(IReadOnlyList<uint[]> bags, double threshold)
    {
        this.threshold = threshold;
        this.bags = [.. bags.Index().OrderBy(bag => bag.Item.Length)];
        Array.ForEach(this.bags, bag => Array.Sort(bag.Pieces));
        sketches = Array.ConvertAll(this.bags, bag => Sketch.Of(bag.Pieces));
        sizes = Array.ConvertAll(this.bags, bag => bag.Pieces.Length);
        halves = [.. sketches.Zip(sizes, Fold)];
        bagsUpTo = new int[sizes.LastOrDefault() + 1];
        Array.ForEach(sizes, size => bagsUpTo[size]++);
        for (var size = 1; size < bagsUpTo.Length; size++)
        {
            bagsUpTo[size] += bagsUpTo[size - 1];
        }
    }

    public static void Check(double threshold)
    {
        if (threshold is not (>= LowestThreshold and <= 1))
        {
            throw new InputException($"The near threshold is {threshold}. Give one from {LowestThreshold} to 1.");
        }
    }

    /// <summary>The size of the intersection of two sorted bags.</summary>
    public static int Shared(ReadOnlySpan<uint> first, ReadOnlySpan<uint> second)
    {
        var (left, right, shared) = (0, 0, 0);
        while (left < first.Length && right < second.Length)
        {
            var (ours, theirs) = (first[left], second[right]);
            shared += ours == theirs ? 1 : 0;
            left += ours <= theirs ? 1 : 0;
            right += theirs <= ours ? 1 : 0;
        }

        return shared;
    }

    /// <summary>
    /// The numbers of the near bags, in order; null if there is none. The pieces may be sorted on the way.
    /// </summary>
    public List<(int Bag, double Similarity)>? Find(Span<uint> pieces)
    {
        var sketch = Sketch.Of(pieces);
        var half = Fold(sketch, pieces.Length);
        var found = default(List<(int, double)>);
        var isSorted = false;
        var end = FirstLargerThan((int)((pieces.Length / threshold) + 1e-9));
        var start = FirstLargerThan((int)((pieces.Length * threshold) - 1e-9));
        for (var at = NextCandidate(sketch, half, start, end); at < end; at = NextCandidate(sketch, half, at + 1, end))
        {
            if (!isSorted)
            {
                pieces.Sort();
                isSorted = true;
            }

            var shared = Shared(pieces, bags[at].Pieces);
            var similarity = (double)shared / (pieces.Length + sizes[at] - shared);
            if (similarity + 1e-12 >= threshold)
            {
                (found ??= []).Add((bags[at].Number, similarity));
            }
        }

        found?.Sort();
        return found;
    }

    private int NextCandidate(Sketch sketch, HalfSketch half, int at, int end)
    {
        for (; at < end; at++)
        {
            at += CountFar(half, halves.AsSpan(at..end));
            if (at < end && sketch.DistanceTo(sketches[at]) <= half.Allowance + halves[at].Allowance)
            {
                break;
            }
        }

        return at;
    }

    /// <summary>
    /// How many bags in a row are ruled out by their half sketches. Apart from its caller, it keeps to registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int CountFar(HalfSketch ours, ReadOnlySpan<HalfSketch> others)
    {
        var (low, high, allowance) = ours;
        for (var at = 0; at < others.Length; at++)
        {
            ref readonly var other = ref others[at];
            var distance = BitOperations.PopCount(low ^ other.Low) + BitOperations.PopCount(high ^ other.High);
            if (distance - other.Allowance <= allowance)
            {
                return at;
            }
        }

        return others.Length;
    }

    private HalfSketch Fold(Sketch sketch, int size)
    {
        // The share of two bags' pieces that only one of them may have.
        var unshared = (1 - threshold) / (1 + threshold);
        return new(sketch.A ^ sketch.C, sketch.B ^ sketch.D, (int)Math.Ceiling(unshared * size));
    }

    private int FirstLargerThan(int size) => size < bagsUpTo.Length ? bagsUpTo[size] : bags.Length;

    /// <summary>
    /// A sketch folded in half, which can only bring two closer. Near bags differ by no more than their two allowances.
    /// </summary>
    private readonly record struct HalfSketch(ulong Low, ulong High, int Allowance);
}
