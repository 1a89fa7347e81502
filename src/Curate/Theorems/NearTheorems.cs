using System.Numerics;
using System.Runtime.CompilerServices;

namespace LeanPolish.Curate;

/// <summary>
/// Finds the bags of <see cref="NearFeatures"/> whose Jaccard index with a given one reaches a threshold, and misses none.
/// Each piece flips one bit of its bag's sketch, so two sketches differ in no more bits than their bags do in pieces.
/// That rules out nearly every bag in a few instructions. An inverted index is slower, as statements share most pieces.
/// </summary>
internal sealed class NearTheorems
{
    private const int CounterBits = 8;

    private readonly double threshold;

    // All three are in the order of the bags' sizes.
    private readonly (int Number, uint[] Pieces)[] bags;
    private readonly Sketch[] sketches;
    private readonly int[] sizes;

    /// <param name="bags">Each is sorted.</param>
    /// <param name="threshold">The least index.</param>
    public NearTheorems(IReadOnlyList<uint[]> bags, double threshold)
    {
        this.threshold = threshold;
        this.bags = [.. bags.Index().OrderBy(bag => bag.Item.Length)];
        sketches = Array.ConvertAll(this.bags, bag => Sketch.Of(bag.Pieces));
        sizes = Array.ConvertAll(this.bags, bag => bag.Pieces.Length);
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

    /// <summary>The numbers of the near bags, in order; null if there is none. The pieces may be sorted on the way.</summary>
    public List<(int Bag, double Similarity)>? Find(Span<uint> pieces)
    {
        var sketch = Sketch.Of(pieces);
        var found = default(List<(int, double)>);
        var isSorted = false;
        var end = FirstLargerThan((int)((pieces.Length / threshold) + 1e-9));
        var start = FirstLargerThan((int)((pieces.Length * threshold) - 1e-9));
        for (
            var at = NextCandidate(sketch, pieces.Length, start, end);
            at < end;
            at = NextCandidate(sketch, pieces.Length, at + 1, end)
        )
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

    private int NextCandidate(Sketch sketch, int size, int at, int end)
    {
        // The largest bag allows the most pieces that only one side has, so most fail without a look at their size.
        var unshared = ((1 - threshold) / (1 + threshold)) + 1e-9;
        var most = at < end ? (int)(unshared * (size + sizes[end - 1])) : 0;
        var theirs = sketches.AsSpan(0, end);
        for (; (uint)at < (uint)theirs.Length; at++)
        {
            var distance = sketch.DistanceTo(in theirs[at]);
            if (distance <= most && distance <= unshared * (size + sizes[at]))
            {
                break;
            }
        }

        return at;
    }

    private int FirstLargerThan(int size)
    {
        var (low, high) = (0, sizes.Length);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = sizes[middle] > size ? (low, middle) : (middle + 1, high);
        }

        return low;
    }

    private readonly record struct Sketch(ulong A, ulong B, ulong C, ulong D)
    {
        /// <summary>Each further copy of a piece flips another bit, or two copies would cancel.</summary>
        public static Sketch Of(ReadOnlySpan<uint> pieces)
        {
            Span<byte> copies = stackalloc byte[1 << CounterBits];
            Span<ulong> words = stackalloc ulong[4];
            foreach (var piece in pieces)
            {
                var counter = (int)(piece % (1 << CounterBits));
                var bit = (counter + (37 * copies[counter]++)) & 255;
                words[bit >> 6] ^= 1UL << bit;
            }

            return new(words[0], words[1], words[2], words[3]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int DistanceTo(in Sketch other) =>
            BitOperations.PopCount(A ^ other.A)
            + BitOperations.PopCount(B ^ other.B)
            + BitOperations.PopCount(C ^ other.C)
            + BitOperations.PopCount(D ^ other.D);
    }
}
