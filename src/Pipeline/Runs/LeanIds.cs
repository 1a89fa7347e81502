using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>
/// The numbers that Lean gives to variables and holes, as in <c>_uniq.563</c> and <c>?m.12</c>. They count all that
/// was elaborated before, so they differ between builds of a library. Rows keep them, since the paper's hash does.
/// </summary>
internal static partial class LeanIds
{
    // Rows cut a goal at this many characters and an error at the other, so longer ids leave room for less.
    private static readonly int[] CutLengths = [4000, 200];

    // What is left of an id that a cut went through, with its prefix.
    private const int LongestId = 20;

    public static bool AreIn(string text) => Id().IsMatch(text);

    /// <summary>Whether two texts are the same once the ids of each are numbered in order of appearance.</summary>
    public static bool AreAlike(string first, string second)
    {
        if (!AreIn(first) || !AreIn(second))
        {
            return first == second;
        }

        var ours = Renumbered(first);
        var theirs = Renumbered(second);
        if (!WasCut(first) && !WasCut(second))
        {
            return ours == theirs;
        }

        var shared = Math.Min(ours.Length, theirs.Length) - LongestId;
        return ours.AsSpan().CommonPrefixLength(theirs) >= shared;
    }

    private static bool WasCut(string text) => CutLengths.Contains(text.EnumerateRunes().Count());

    private static string Renumbered(string text)
    {
        var numbers = new Dictionary<string, int>();
        return Id()
            .Replace(text, id =>
            {
                numbers.TryAdd(id.Value, numbers.Count);
                return $"{id.Groups["kind"]}#{numbers[id.Value]}";
            });
    }

    [GeneratedRegex(@"(?<kind>_uniq\.|_fvar\.|_mvar\.|\?[mu]\.|_hyg\.|_@\.[^\s:]*?\.)\d+")]
    private static partial Regex Id();
}
