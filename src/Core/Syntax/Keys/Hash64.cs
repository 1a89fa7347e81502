using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>Hashes that are the same in every run and on every machine. They resist chance, not an adversary.</summary>
internal static class Hash64
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ReadOnlySpan<char> text)
    {
        var hash = 0xCBF29CE484222325;
        foreach (var c in text)
        {
            hash = (hash ^ c) * 0x9E3779B97F4A7C15;
            hash ^= hash >> 32;
        }

        return hash;
    }

    /// <summary>The order of the two matters. Sums of such hashes stand for unordered collections.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong first, ulong second)
    {
        var hash = (first * 0xBF58476D1CE4E5B9) + 0x9E3779B97F4A7C15;
        hash = (hash ^ (hash >> 29) ^ second) * 0x94D049BB133111EB;
        return hash ^ (hash >> 32);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong Of(ulong first, ulong second, ulong third) => Of(Of(first, second), third);
}
