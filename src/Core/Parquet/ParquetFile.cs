using System.Text.Json;
using Apache.Arrow;
using ParquetSharp.Arrow;

namespace LeanPolish.Core;

/// <summary>An open Parquet file, read as Arrow's batches of rows.</summary>
internal sealed class ParquetFile : IDisposable
{
    /// <summary>The file metadata that lists, as a JSON array, the columns whose strings are JSON text.</summary>
    public const string JsonColumnsKey = "leanpolish.json_columns.v1";

    // Single rows reach many megabytes, and a batch's column of strings ends at 2 GiB.
    private const int BatchRows = 256;

    private readonly FileReader reader;

    public ParquetFile(string path)
    {
        using var settings = ArrowReaderProperties.GetDefault();
        settings.BatchSize = BatchRows;
        settings.PreBuffer = false;
        reader = new(Path.GetFullPath(path), arrowProperties: settings);
        Schema = reader.Schema;
        var listed = Schema.Metadata?.GetValueOrDefault(JsonColumnsKey) ?? "[]";
        JsonColumns = JsonSerializer.Deserialize<HashSet<string>>(listed)!;
    }

    public Schema Schema { get; }

    public IReadOnlySet<string> JsonColumns { get; }

    public static bool IsAt(string path) => PackedFile.Head(path).AsSpan().SequenceEqual("PAR1"u8);

    /// <summary>The unpacked size of each row group, as the file states it.</summary>
    public IEnumerable<long> GroupSizes()
    {
        using var file = reader.ParquetReader;
        for (var index = 0; index < reader.NumRowGroups; index++)
        {
            using var group = file.RowGroup(index);
            yield return group.MetaData.TotalByteSize;
        }
    }

    /// <summary>Each batch lasts until the next is read.</summary>
    public IEnumerable<RecordBatch> Batches()
    {
        // Each group has its own dictionaries, so no batch may span two.
        for (var group = 0; group < reader.NumRowGroups; group++)
        {
            using var batches = reader.GetRecordBatchReader([group]);
            while (batches.ReadNextRecordBatchAsync().AsTask().GetAwaiter().GetResult() is { } batch)
            {
                using (batch)
                {
                    yield return batch;
                }
            }
        }
    }

    public void Dispose() => reader.Dispose();
}
