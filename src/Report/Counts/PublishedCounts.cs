using System.Globalization;

namespace LeanPolish.Report;

/// <summary>One line of <c>tables/counts/</c>.</summary>
/// <param name="Name">Its place in the tree of counts.</param>
/// <param name="Value">The bundled value.</param>
/// <param name="File">The file in the authors' repository that holds it.</param>
/// <param name="Path">Where in that file, as <see cref="SavedFile"/> reads it. Empty if it cannot be read back.</param>
internal sealed record PublishedCount(string Name, decimal Value, string File, string Path);

/// <summary>The counts that the authors published.</summary>
internal static class PublishedCounts
{
    public static IReadOnlyList<PublishedCount> All { get; } =
    [
        .. Bundle
            .Names.Where(name => name.StartsWith("counts/", StringComparison.Ordinal))
            .SelectMany(Bundle.Csv)
            .Select(line => new PublishedCount(
                line["name"],
                decimal.Parse(line["count"], CultureInfo.InvariantCulture),
                line["file"],
                line["path"]
            )),
    ];

    public static Evidence Bundled() => new(Read(_ => null), IsRun: false);

    /// <param name="saved">The value in a checkout, or null to use the bundled one.</param>
    public static Counts Read(Func<PublishedCount, decimal?> saved)
    {
        var counts = new Counts();
        foreach (var count in All)
        {
            var path = count.Name.Split('/');
            var value = saved(count);
            var origin = value is null ? $"{count.File} (bundled)" : count.File;
            counts.Open(path[..^1]).Set(path[^1], new(Fraction.Of(value ?? count.Value), Source.Counts, [origin]));
        }

        return counts;
    }
}
