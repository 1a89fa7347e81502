using System.Buffers;
using System.Text.Json;
using Apache.Arrow;

namespace LeanPolish.Core;

/// <summary>Reads Parquet as JSON rows.</summary>
internal static class ParquetRows
{
    public static IEnumerable<RawRow> Read(string path, RowLimits limits)
    {
        using var rows = AsJson(path, limits).GetEnumerator();
        for (var number = 1L; MoveNext(rows, path, number); number++)
        {
            if (rows.Current.Length > limits.RowBytes)
            {
                throw new InputException(
                    $"{path}, row {number}: this row is longer than the limit of {limits.RowBytes:N0} bytes. "
                        + "Remove the row."
                );
            }

            yield return new(path, number, rows.Current, limits.Nesting);
        }
    }

    private static bool MoveNext(IEnumerator<ReadOnlyMemory<byte>> rows, string path, long number)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception error) when (error is not (InputException or DllNotFoundException))
        {
            // Damage surfaces from the decoders as almost any type of exception.
            throw new InputException(
                $"{path}, row {number}: the Parquet data cannot be read ({GoalHash.Normalize(error.Message)}). "
                    + "Copy the file again, or export it as JSON lines.",
                error
            );
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> AsJson(string path, RowLimits limits)
    {
        using var file = new ParquetFile(path);
        var sizes = file.GroupSizes().ToList();
        if (sizes.Sum() > limits.UnpackedBytes || sizes.Exists(size => size > limits.RowGroupBytes))
        {
            throw new InputException(
                $"{path} unpacks to more than the limit of {limits.UnpackedBytes:N0} bytes, "
                    + $"or {limits.RowGroupBytes:N0} in one row group. Write smaller files or row groups."
            );
        }

        var buffer = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(buffer, new() { Encoder = Json.Compact.Encoder });
        foreach (var batch in file.Batches())
        {
            for (var row = 0; row < batch.Length; row++)
            {
                buffer.ResetWrittenCount();
                json.Reset();
                WriteRow(json, batch, row, file.JsonColumns);
                json.Flush();
                yield return buffer.WrittenMemory;
            }
        }
    }

    private static void WriteRow(Utf8JsonWriter json, RecordBatch batch, int row, IReadOnlySet<string> jsonColumns)
    {
        json.WriteStartObject();
        for (var column = 0; column < batch.ColumnCount; column++)
        {
            var name = batch.Schema.FieldsList[column].Name;
            json.WritePropertyName(name);
            if (jsonColumns.Contains(name) && batch.Column(column) is StringArray texts)
            {
                json.WriteRawValue(texts.GetString(row) ?? "null");
            }
            else
            {
                ArrowToJson.Write(json, batch.Column(column), row);
            }
        }

        json.WriteEndObject();
    }
}
