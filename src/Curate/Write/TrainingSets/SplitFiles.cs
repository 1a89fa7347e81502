using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>One training set's rows in one split.</summary>
public sealed record SplitFile(string Set, string Split, long Rows)
{
    public string Path => $"{ReleaseLayout.Splits}/{Set}/{Split}.jsonl";

    /// <summary>The same rows as Parquet, which is what the dataset card names.</summary>
    public string ParquetPath => $"{ReleaseLayout.SetFolder(Set)}/{Split}.parquet";
}

/// <summary>
/// The files under <c>splits/</c>. A file exists only once it has a row, since loaders refuse empty ones.
/// </summary>
internal sealed class SplitFiles(string release) : IDisposable
{
    private readonly Dictionary<(string Set, string Split), (Stream Lines, TableWriter Table)> files = [];
    private readonly Dictionary<string, TableSchema> schemas = [];
    private readonly SortedDictionary<string, SortedDictionary<string, long>> leftOut = new(StringComparer.Ordinal);

    public IReadOnlyList<SplitFile> Written =>
        [
            .. files
                .Select(file => new SplitFile(file.Key.Set, file.Key.Split, file.Value.Table.Rows))
                .OrderBy(file => file.Path, StringComparer.Ordinal),
        ];

    /// <summary>For each set, how many of its candidates were left out for each reason.</summary>
    public IReadOnlyDictionary<string, SortedDictionary<string, long>> LeftOut => leftOut;

    /// <summary>All splits of a set have one schema, as loaders demand.</summary>
    public TableSchema SchemaOf(string set) => schemas.GetValueOrDefault(set) ?? (schemas[set] = new());

    /// <param name="set">The training set.</param>
    /// <param name="split">Its split.</param>
    /// <param name="row">The row.</param>
    /// <param name="source">The row as it was read, if it is a user's own.</param>
    public void Write<T>(string set, string split, T row, Row? source = null)
    {
        if (!files.TryGetValue((set, split), out var file))
        {
            var paths = new SplitFile(set, split, 0);
            var table = new TableWriter(Path.Combine(release, paths.ParquetPath), TableFormat.Parquet)
            {
                Schema = SchemaOf(set),
            };
            files[(set, split)] = file = (ReleaseLayout.Create(release, paths.Path), table);
        }

        Json.WriteLine(file.Lines, row);
        file.Table.Write(row as JsonObject ?? JsonSerializer.SerializeToNode(row, Json.Compact)!.AsObject(), source);
    }

    public void Finish()
    {
        foreach (var (_, table) in files.Values)
        {
            table.Commit();
        }
    }

    public void LeaveOut(string set, string reason)
    {
        var counts = leftOut.GetValueOrDefault(set) ?? (leftOut[set] = new(StringComparer.Ordinal));
        counts[reason] = counts.GetValueOrDefault(reason) + 1;
    }

    public void Dispose()
    {
        foreach (var (lines, table) in files.Values)
        {
            lines.Dispose();
            table.Dispose();
        }
    }
}
