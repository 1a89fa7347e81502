namespace LeanPolish.Curate;

/// <summary>
/// Finds the bags of <see cref="NearFeatures"/> whose Jaccard index with a given one reaches a threshold, and misses none.
/// A match can lack only so many of a bag's pieces, so it must have some of that bag's rarest, and only those are indexed.
/// </summary>
internal sealed class NearTheorems
{
    private const int FilterBits = 20;

    // Indexing more than the least that is needed lets the count of shared rare pieces rule most candidates out.
    private const int Spare = 3;

    private readonly IReadOnlyList<uint[]> bags;
    private readonly double threshold;
    private readonly int[] unindexed;
    private readonly Dictionary<uint, (int Bag, int Copies)[]> holders;

    // Most pieces are in no list, and this says so without a lookup.
    private readonly ulong[] filter = new ulong[1 << (FilterBits - 6)];

    /// <param name="bags">Each is sorted.</param>
    /// <param name="threshold">The least index.</param>
    public NearTheorems(IReadOnlyList<uint[]> bags, double threshold)
    {
        (this.bags, this.threshold, unindexed) = (bags, threshold, new int[bags.Count]);
        var frequency = bags.SelectMany(bag => bag.Distinct()).CountBy(piece => piece).ToDictionary();
        var postings = new List<(uint Piece, int Bag, int Copies)>();
        foreach (var (number, bag) in bags.Index())
        {
            unindexed[number] = bag.Length;
            foreach (var (piece, copies) in bag.CountBy(piece => piece).OrderBy(piece => frequency[piece.Key]))
            {
                if (unindexed[number] < (threshold * bag.Length) - Spare)
                {
                    break;
                }

                unindexed[number] -= copies;
                postings.Add((piece, number, copies));
                filter[piece >> (32 - FilterBits + 6)] |= 1UL << (int)piece;
            }
        }

        holders = postings
            .GroupBy(posting => posting.Piece, posting => (posting.Bag, posting.Copies))
            .ToDictionary(same => same.Key, same => same.ToArray());
    }

    /// <summary>The numbers of the near bags, in order. The list is the search's own.</summary>
    public List<(int Bag, double Similarity)> Find(Span<uint> pieces, Search search)
    {
        search.Start(bags.Count);
        foreach (var piece in pieces)
        {
            var mayBeHeld = (filter[piece >> (32 - FilterBits + 6)] & (1UL << (int)piece)) != 0;
            if (mayBeHeld && holders.TryGetValue(piece, out var held) && search.Seen.Add(piece))
            {
                search.Count(held);
            }
        }

        var isSorted = false;
        foreach (var bag in search.Candidates)
        {
            var most = Math.Min(search.Shared[bag] + unindexed[bag], pieces.Length);
            if (!Reaches(most, pieces.Length + bags[bag].Length))
            {
                continue;
            }

            if (!isSorted)
            {
                pieces.Sort();
                isSorted = true;
            }

            var shared = Shared(pieces, bags[bag]);
            if (Reaches(shared, pieces.Length + bags[bag].Length))
            {
                search.Found.Add((bag, (double)shared / (pieces.Length + bags[bag].Length - shared)));
            }
        }

        search.Found.Sort();
        return search.Found;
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

    private bool Reaches(int shared, int total) => shared + 1e-9 >= threshold * (total - shared);

    /// <summary>One thread's working space.</summary>
    internal sealed class Search
    {
        public int[] Shared { get; private set; } = [];

        public HashSet<uint> Seen { get; } = [];

        public List<int> Candidates { get; } = [];

        public List<(int Bag, double Similarity)> Found { get; } = [];

        public void Start(int bags)
        {
            foreach (var bag in Candidates)
            {
                Shared[bag] = 0;
            }

            Shared = Shared.Length < bags ? new int[bags] : Shared;
            Seen.Clear();
            Candidates.Clear();
            Found.Clear();
        }

        public void Count((int Bag, int Copies)[] holders)
        {
            var shared = Shared;
            foreach (var (bag, copies) in holders)
            {
                if (shared[bag] == 0)
                {
                    Candidates.Add(bag);
                }

                shared[bag] += copies;
            }
        }
    }
}
