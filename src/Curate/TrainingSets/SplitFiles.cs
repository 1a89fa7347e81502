using System.Text.Json;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>One training set's rows in one split.</summary>
public sealed record SplitFile(string Set, string Split, long Rows)
{
    public string Path => $"{ReleaseLayout.Splits}/{Set}/{Split}.jsonl";

    /// <summary>The same rows as Parquet, which is what the dataset card names.</summary>
    public string ParquetPath => $"{ReleaseLayout.SetFolder(Set)}/{Split}.parquet";
}

/// <summary>The files under <c>splits/</c>. A file exists only once it has a row, since loaders refuse empty ones.</summary>
internal sealed class SplitFiles(string release) : IDisposable
{
    private readonly Dictionary<(string Set, string Split), (Stream Stream, SplitFile File)> files = [];
    private readonly Dictionary<string, ColumnType> schemas = [];
    private readonly SortedDictionary<string, SortedDictionary<string, long>> leftOut = new(StringComparer.Ordinal);

    public IReadOnlyList<SplitFile> Written =>
        [.. files.Values.Select(entry => entry.File).OrderBy(file => file.Path, StringComparer.Ordinal)];

    /// <summary>For each set, how many of its candidates were left out for each reason.</summary>
    public IReadOnlyDictionary<string, SortedDictionary<string, long>> LeftOut => leftOut;

    public void Write<T>(string set, string split, T row)
    {
        if (!files.TryGetValue((set, split), out var entry))
        {
            var file = new SplitFile(set, split, 0);
            entry = (ReleaseLayout.Create(release, file.Path), file);
        }

        files[(set, split)] = (entry.Stream, entry.File with { Rows = entry.File.Rows + 1 });
        Json.WriteLine(entry.Stream, row);
        schemas.TryAdd(set, new());
        schemas[set].Admit(JsonSerializer.SerializeToNode(row, Json.Compact));
    }

    /// <summary>Closes the files and copies each to Parquet. All splits of a set get one schema, as loaders demand.</summary>
    public void Finish()
    {
        Dispose();
        foreach (var file in Written)
        {
            using var stream = ReleaseLayout.Create(release, file.ParquetPath);
            var table = new ParquetRowWriter(stream, schemas[file.Set]);
            foreach (var line in File.ReadLines(Path.Combine(release, file.Path)))
            {
                table.Write(JsonNode.Parse(line)!.AsObject());
            }

            table.Finish();
        }
    }

    public void LeaveOut(string set, string reason)
    {
        var counts = leftOut.GetValueOrDefault(set) ?? (leftOut[set] = new(StringComparer.Ordinal));
        counts[reason] = counts.GetValueOrDefault(reason) + 1;
    }

    public void Dispose()
    {
        foreach (var (stream, _) in files.Values)
        {
            stream.Dispose();
        }
    }
}
