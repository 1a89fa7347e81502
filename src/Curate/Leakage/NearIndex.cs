using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>
/// Finds goals whose sets of three-token runs overlap by at least a threshold. MinHash bands propose candidates
/// and the exact Jaccard index decides, so a match is never false, and only recall is a matter of chance.
/// </summary>
internal sealed class NearIndex
{
    public const double DefaultThreshold = 0.7;

    /// <summary>Below this the bands would miss more than one pair in eight.</summary>
    public const double LowestThreshold = 0.5;

    private const int ShingleTokens = 3;
    private const int Bands = 32;
    private const int HashesInBand = 4;

    private readonly Dictionary<string, HashSet<ulong>> goals = [];
    private readonly Dictionary<ulong, List<string>> buckets = [];

    public static double Checked(double threshold) =>
        threshold is >= LowestThreshold and <= 1
            ? threshold
            : throw new InputException($"The near threshold is {threshold}. Give one from {LowestThreshold} to 1.");

    public static HashSet<ulong> Shingles(List<string> tokens)
    {
        // String.GetHashCode differs from run to run, and then so would the pairs that are missed.
        var hashes = tokens
            .Distinct()
            .ToDictionary(
                token => token,
                token => BinaryPrimitives.ReadUInt64LittleEndian(SHA256.HashData(Encoding.UTF8.GetBytes(token)))
            );
        return
        [
            .. Enumerable
                .Range(0, Math.Max(1, tokens.Count - ShingleTokens + 1))
                .Select(start =>
                    tokens.Skip(start).Take(ShingleTokens).Aggregate(0UL, (hash, token) => Mix(hash ^ hashes[token]))
                ),
        ];
    }

    public static double Similarity(HashSet<ulong> first, HashSet<ulong> second)
    {
        var shared = first.Count(second.Contains);
        return (double)shared / (first.Count + second.Count - shared);
    }

    public void Add(string key, HashSet<ulong> shingles)
    {
        if (goals.TryAdd(key, shingles))
        {
            foreach (var band in BandsOf(shingles))
            {
                (buckets.GetValueOrDefault(band) ?? (buckets[band] = [])).Add(key);
            }
        }
    }

    public List<(string Key, double Similarity)> Find(HashSet<ulong> shingles, double threshold) =>
        [
            .. BandsOf(shingles)
                .SelectMany(band => buckets.GetValueOrDefault(band) ?? [])
                .Distinct()
                .Order(StringComparer.Ordinal)
                .Select(key => (Key: key, Similarity: Similarity(shingles, goals[key])))
                .Where(match => match.Similarity >= threshold),
        ];

    private static IEnumerable<ulong> BandsOf(HashSet<ulong> shingles)
    {
        var values = shingles.ToArray();
        for (var band = 0; band < Bands; band++)
        {
            var bucket = (ulong)band;
            for (var hash = 0; hash < HashesInBand; hash++)
            {
                var (salt, least) = (Mix((ulong)((band * HashesInBand) + hash)), ulong.MaxValue);
                foreach (var value in values)
                {
                    least = Math.Min(least, Mix(value ^ salt));
                }

                bucket = Mix(bucket ^ least);
            }

            yield return bucket;
        }
    }

    /// <summary>SplitMix64's step, a permutation of the 64-bit integers.</summary>
    private static ulong Mix(ulong value)
    {
        value += 0x9E3779B97F4A7C15;
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }
}
