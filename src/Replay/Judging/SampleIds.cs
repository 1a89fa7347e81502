using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>
/// What rows and files are called, and the suffixes by which harnesses tell the samples of a problem apart.
/// </summary>
internal static partial class SampleIds
{
    private const string Marks = "g|s|r|gen|sample|attempt|try|run|seed|corr|correction|proof|solution";

    /// <summary>
    /// A row's ids, with mere numbers last. For a file, its name, and its folder's if the name says little.
    /// </summary>
    public static List<string> Of(TheoremRow row)
    {
        if (row.File is null)
        {
            return [.. row.Ids().OrderBy(id => id.All(char.IsAsciiDigit))];
        }

        var stem = Path.GetFileNameWithoutExtension(row.File);
        var folder = Path.GetFileName(Path.GetDirectoryName(Path.GetFullPath(row.Origin)));
        return folder is not null && GenericName().IsMatch(stem) ? [stem, folder] : [stem];
    }

    /// <summary>An id, and then what is left of it as each suffix goes.</summary>
    public static IEnumerable<string> WithoutSuffixes(string id)
    {
        yield return id;
        for (var suffix = AnySuffix().Match(id); suffix.Index > 0; suffix = AnySuffix().Match(id[..suffix.Index]))
        {
            yield return id[..suffix.Index];
        }
    }

    /// <summary>Where no benchmark can confirm it, a bare number is taken for part of the name.</summary>
    public static string WithoutMarkedSuffixes(string id) => MarkedSuffixes().Replace(id, "");

    [GeneratedRegex($@"[-_#/:. ](({Marks})[-_]?)?\d+\z", RegexOptions.IgnoreCase)]
    private static partial Regex AnySuffix();

    [GeneratedRegex(@"(?<=.)([-_](g|gen|sample|attempt|corr)[-_]?\d+)+\z", RegexOptions.IgnoreCase)]
    private static partial Regex MarkedSuffixes();

    [GeneratedRegex(
        $@"\A(challenge|target|problem|statement|submission|answer|main|{Marks})?[-_]?\d*\z",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex GenericName();
}
