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

    // For each size, how many bags are no larger.
    private readonly int[] bagsUpTo;

    /// <param name="bags">Each is sorted.</param>
    /// <param name="threshold">The least index.</param>
    public NearTheorems(IReadOnlyList<uint[]> bags, double threshold)
    {
        this.threshold = threshold;
        this.bags = [.. bags.Index().OrderBy(bag => bag.Item.Length)];
        sketches = Array.ConvertAll(this.bags, bag => Sketch.Of(bag.Pieces));
        sizes = Array.ConvertAll(this.bags, bag => bag.Pieces.Length);
        bagsUpTo = new int[sizes.LastOrDefault() + 1];
        Array.ForEach(sizes, size => bagsUpTo[size]++);
        for (var size = 1; size < bagsUpTo.Length; size++)
        {
            bagsUpTo[size] += bagsUpTo[size - 1];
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
        // The share of two bags' pieces that only one of them may have. The largest bag allows the most.
        var unshared = ((1 - threshold) / (1 + threshold)) + 1e-9;
        var most = at < end ? (int)(unshared * (size + sizes[end - 1])) : 0;
        var (a, b, c, d) = sketch;
        foreach (ref readonly var other in sketches.AsSpan(Math.Min(at, end)..end))
        {
            var distance =
                ulong.PopCount(a ^ other.A)
                + ulong.PopCount(b ^ other.B)
                + ulong.PopCount(c ^ other.C)
                + ulong.PopCount(d ^ other.D);
            if ((int)distance <= most && (int)distance <= unshared * (size + sizes[at]))
            {
                break;
            }

            at++;
        }

        return at;
    }

    private int FirstLargerThan(int size) => size < bagsUpTo.Length ? bagsUpTo[size] : bags.Length;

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
    }
}
