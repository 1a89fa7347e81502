using System.Runtime.CompilerServices;

namespace LeanPolish.Core;

/// <summary>The spellings that start with one character.</summary>
internal sealed class SymbolChoice(List<KeyValuePair<string, Symbol>> spellings)
{
    private readonly Symbol? alone = spellings.Find(entry => entry.Key.Length == 1).Value;

    private readonly KeyValuePair<string, Symbol>[] longer =
    [
        .. spellings.Where(entry => entry.Key.Length > 1).OrderByDescending(entry => entry.Key.Length),
    ];

    // A bit for each second character, modulo 64. Most symbols stand alone, and this says so without a search.
    private readonly ulong seconds = spellings
        .Where(entry => entry.Key.Length > 1)
        .Aggregate(0UL, (bits, entry) => bits | (1UL << entry.Key[1]));

    public IEnumerable<char> SecondChars => longer.Select(entry => entry.Key[1]);

    /// <summary>
    /// The longest symbol with which the text starts, and its length; a length of 0 if there is none.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Symbol? Symbol, int Length) Longest(ReadOnlySpan<char> text) =>
        text.Length > 1 && ((seconds >> text[1]) & 1) != 0 ? Search(text) : (alone, alone is null ? 0 : 1);

    private (Symbol?, int) Search(ReadOnlySpan<char> text)
    {
        foreach (var (spelling, symbol) in longer)
        {
            if (text[1] == spelling[1] && text.StartsWith(spelling))
            {
                return (symbol, spelling.Length);
            }
        }

        return (alone, alone is null ? 0 : 1);
    }
}
