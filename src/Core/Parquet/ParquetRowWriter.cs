using System.Text.Json.Nodes;
using Apache.Arrow;
using ParquetSharp;
using ParquetSharp.Arrow;

namespace LeanPolish.Core;

/// <summary>Writes rows as Parquet. The same rows give the same bytes.</summary>
internal sealed class ParquetRowWriter : IDisposable
{
    // Readers unpack a row group whole, and single rows reach many megabytes, so groups are cut by size.
    private const long GroupBytes = 32 << 20;
    private const int BatchRows = 256;

    private readonly TableSchema schema;
    private readonly Schema columns;
    private readonly FileWriter writer;

    // The waiting rows are neighbours in the cursor's batch, from its row `start`. Without a cursor they are from no
    // file.
    private readonly List<JsonObject> waiting = [];
    private ParquetCursor? cursor;
    private long start;
    private long groupBytes;

    /// <param name="stream">Left open.</param>
    /// <param name="schema">It has admitted every row to be written.</param>
    public ParquetRowWriter(Stream stream, TableSchema schema)
    {
        (this.schema, columns) = (schema, schema.ToArrow());
        using var fileSettings = new WriterPropertiesBuilder();
        using var file = fileSettings.Compression(Compression.Zstd).Build();
        using var arrowSettings = new ArrowWriterPropertiesBuilder();
        using var arrow = arrowSettings.StoreSchema().Build();
        writer = new(stream, columns, file, arrow, leaveOpen: true);
    }

    /// <param name="row">The row.</param>
    /// <param name="origin">The file of the source with which the schema admitted it.</param>
    /// <param name="line">The source's position there.</param>
    public void Write(JsonObject row, string origin = "", long line = 0)
    {
        var source = schema.IsParquetSource(origin) ? origin : null;
        if (groupBytes >= GroupBytes)
        {
            Flush();
            MoveTo(source, line);
            writer.NewBufferedRowGroup();
            groupBytes = 0;
        }

        var follows = cursor is null || (line == start + waiting.Count && cursor.Holds(line));
        if (source != cursor?.Path || !follows || waiting.Count == BatchRows)
        {
            Flush();
            MoveTo(source, line);
        }

        waiting.Add(row);
        groupBytes += SizeOf(row);
    }

    /// <summary>Writes the last rows and the footer, without which the file cannot be read.</summary>
    public void Finish()
    {
        Flush();
        writer.Close();
    }

    public void Dispose()
    {
        writer.Dispose();
        cursor?.Dispose();
    }

    private static long SizeOf(JsonNode? value) =>
        value switch
        {
            JsonObject record => record.Sum(member => SizeOf(member.Value)),
            JsonArray list => list.Sum(SizeOf),
            JsonValue cell when cell.TryGetValue(out string? text) => sizeof(long) + text.Length,
            _ => sizeof(long),
        };

    private void MoveTo(string? source, long line)
    {
        if (source != cursor?.Path || line < start)
        {
            cursor?.Dispose();
            cursor = source is null ? null : new(source);
        }

        cursor?.MoveTo(line);
        start = line;
    }

    private void Flush()
    {
        if (waiting.Count == 0)
        {
            return;
        }

        var cells = columns.FieldsList.Select(column => ArrowArrayFactory.BuildArray(WaitingCells(column)));
        using var batch = new RecordBatch(columns, cells, waiting.Count);
        writer.WriteBufferedRecordBatch(batch);
        waiting.Clear();
    }

    private ArrayData WaitingCells(Field column)
    {
        if (schema.IsCarried(column.Name))
        {
            return cursor?.Cells(column.Name, start, waiting.Count)
                ?? JsonToArrow.Nulls(column.DataType, waiting.Count);
        }

        var values = waiting.ConvertAll(row => row[column.Name]);
        if (schema.IsJsonText(column.Name))
        {
            values = values.ConvertAll(value => (JsonNode?)value?.ToJsonString(Json.Compact));
        }

        return JsonToArrow.Column(column.DataType, values);
    }
}
