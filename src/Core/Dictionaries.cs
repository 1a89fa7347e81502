namespace LeanPolish.Core;

internal static class Dictionaries
{
    /// <summary>The value of a key, which is made when it is first wanted.</summary>
    public static TValue GetOrMake<TKey, TValue>(this IDictionary<TKey, TValue> map, TKey key, Func<TValue> make)
    {
        if (!map.TryGetValue(key, out var value))
        {
            map[key] = value = make();
        }

        return value;
    }

    /// <summary>Counts in the order of their names, so that a summary has the same bytes again.</summary>
    public static SortedDictionary<string, int> ByName(this IEnumerable<KeyValuePair<string, int>> counts) =>
        new(counts.ToDictionary(), StringComparer.Ordinal);
}
