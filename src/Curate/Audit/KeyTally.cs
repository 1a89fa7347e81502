using System.Runtime.InteropServices;

namespace LeanPolish.Curate;

/// <summary>
/// Counts distinct keys. Sorting a list now and then takes less time and memory than a set of millions does.
/// </summary>
internal sealed class KeyTally
{
    private readonly List<ulong> keys = new(1 << 10);

    public void Add(ulong key)
    {
        if (keys.Count == keys.Capacity)
        {
            keys.EnsureCapacity(2 * Distinct());
        }

        keys.Add(key);
    }

    public int Distinct()
    {
        var sorted = CollectionsMarshal.AsSpan(keys);
        sorted.Sort();
        var count = 0;
        foreach (var key in sorted)
        {
            if (count == 0 || sorted[count - 1] != key)
            {
                sorted[count++] = key;
            }
        }

        CollectionsMarshal.SetCount(keys, count);
        return count;
    }
}
