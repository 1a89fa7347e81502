using System.Numerics;

namespace LeanPolish.Curate;

/// <summary>
/// Each piece of a bag flips one bit, so two sketches differ in no more bits than their bags do in pieces.
/// </summary>
internal readonly record struct Sketch(ulong A, ulong B, ulong C, ulong D)
{
    private const int CounterBits = 8;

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

    public int DistanceTo(Sketch other) =>
        BitOperations.PopCount(A ^ other.A)
        + BitOperations.PopCount(B ^ other.B)
        + BitOperations.PopCount(C ^ other.C)
        + BitOperations.PopCount(D ^ other.D);
}
