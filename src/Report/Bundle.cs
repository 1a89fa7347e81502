using CsvHelper;

namespace LeanPolish.Report;

/// <summary>The <c>tables/</c> folder, which travels inside the assembly.</summary>
internal static class Bundle
{
    private const string Prefix = "tables/";

    private static readonly SortedDictionary<string, string> Resources = new(
        typeof(Bundle)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Prefix, StringComparison.Ordinal))
            .ToDictionary(name => name[Prefix.Length..].Replace('\\', '/')),
        StringComparer.Ordinal
    );

    public static IEnumerable<string> Names => Resources.Keys;

    public static bool Has(string name) => Resources.ContainsKey(name);

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Bundle).Assembly.GetManifestResourceStream(Resources[name])!);
        return reader.ReadToEnd();
    }

    /// <summary>The lines of a CSV file, each by column name in the header's order.</summary>
    public static List<OrderedDictionary<string, string>> Csv(string name)
    {
        using var reader = CsvReader.FromText(Text(name));
        var lines = new List<OrderedDictionary<string, string>>();
        while (reader.Read())
        {
            lines.Add(
                new(reader.Headers.Select((column, index) => KeyValuePair.Create(column, reader.GetString(index))))
            );
        }

        return lines;
    }
}
