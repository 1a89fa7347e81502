using System.Numerics;

namespace LeanPolish.Curate;

/// <summary>
/// Python's <c>random.Random(seed).shuffle</c>: MT19937 with Python's seeding and its way of drawing below a bound. The
/// authors' splits depend on both.
/// </summary>
internal sealed class PythonRandom
{
    private const int Size = 624;

    private readonly uint[] state = new uint[Size];
    private int position;

    public PythonRandom(long seed)
    {
        var magnitude = (ulong)Int128.Abs(seed);
        uint[] key = magnitude >> 32 == 0 ? [(uint)magnitude] : [(uint)magnitude, (uint)(magnitude >> 32)];
        state[0] = 19650218;
        for (var index = 1; index < Size; index++)
        {
            state[index] = (1812433253 * Fold(state[index - 1])) + (uint)index;
        }

        for (var (step, at) = (0, 1); step < (2 * Size) - 1; step++)
        {
            state[at] =
                step < Size
                    ? (state[at] ^ (Fold(state[at - 1]) * 1664525)) + key[step % key.Length] + (uint)(step % key.Length)
                    : (state[at] ^ (Fold(state[at - 1]) * 1566083941)) - (uint)at;
            if (++at == Size)
            {
                (state[0], at) = (state[Size - 1], 1);
            }
        }

        state[0] = 0x80000000;
    }

    public List<T> Shuffle<T>(IEnumerable<T> items)
    {
        var list = items.ToList();
        for (var last = list.Count - 1; last > 0; last--)
        {
            var other = Below((uint)last + 1);
            (list[last], list[other]) = (list[other], list[last]);
        }

        return list;
    }

    private static uint Fold(uint word) => word ^ (word >> 30);

    private int Below(uint bound)
    {
        uint value;
        do
        {
            value = Next() >> BitOperations.LeadingZeroCount(bound);
        } while (value >= bound);
        return (int)value;
    }

    private uint Next()
    {
        var joined = (state[position] & 0x80000000) | (state[(position + 1) % Size] & 0x7FFFFFFF);
        var word = state[position] = state[(position + 397) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);
        position = (position + 1) % Size;
        word ^= word >> 11;
        word ^= (word << 7) & 0x9D2C5680;
        word ^= (word << 15) & 0xEFC60000;
        return word ^ (word >> 18);
    }
}
