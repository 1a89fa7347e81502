using System.Buffers;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace LeanPolish.Core;

/// <summary>
/// Reads Parquet as JSON rows, a row group at a time. Rows are put together from the columns' levels,
/// because any schema may come and a null list, an empty list and a list of nulls must stay apart.
/// </summary>
internal static class ParquetRows
{
    /// <summary>The file metadata that lists, as a JSON array, the columns whose strings are JSON text.</summary>
    public const string JsonColumnsKey = "leanpolish.json_columns.v1";

    public static IEnumerable<RawRow> Read(string path, RowLimits limits)
    {
        using var rows = Assemble(path, limits).GetEnumerator();
        for (var number = 1L; MoveNext(rows, path, number); number++)
        {
            yield return rows.Current.Length <= limits.RowBytes
                ? new(path, number, rows.Current, limits.Nesting)
                : throw new InputException(
                    $"{path}, row {number}: this row is longer than the limit of {limits.RowBytes:N0} bytes. Remove the row."
                );
        }
    }

    private static bool MoveNext(IEnumerator<ReadOnlyMemory<byte>> rows, string path, long number)
    {
        try
        {
            return rows.MoveNext();
        }
        catch (Exception error) when (error is UnreadablePageException or NotImplementedException)
        {
            // The second is how Parquet.Net refuses a list in such a page.
            throw new InputException(
                $"{path}, row {number}: lists and booleans in Parquet's version 2 data pages cannot be read. Write the file with data_page_version=\"1.0\", which is pyarrow's default, or as JSON lines.",
                error
            );
        }
        catch (Exception error) when (error is not InputException)
        {
            // Damage surfaces from the decoders as almost any type of exception.
            throw new InputException(
                $"{path}, row {number}: the Parquet data cannot be read ({GoalHash.Normalize(error.Message)}). Copy the file again, or export it as JSON lines.",
                error
            );
        }
    }

    private static IEnumerable<ReadOnlyMemory<byte>> Assemble(string path, RowLimits limits)
    {
        using var file = File.OpenRead(path);
        var reader = ParquetReader.CreateAsync(file).GetAwaiter().GetResult();
        var sizes = reader.Metadata!.RowGroups.Select(group => group.TotalByteSize).ToList();
        if (sizes.Sum() > limits.UnpackedBytes || sizes.Any(size => size > limits.RowGroupBytes))
        {
            throw new InputException(
                $"{path} unpacks to more than the limit of {limits.UnpackedBytes:N0} bytes, or {limits.RowGroupBytes:N0} in one row group. Write smaller files or row groups."
            );
        }

        var jsonColumns = JsonSerializer.Deserialize<HashSet<string>>(
            reader.CustomMetadata.GetValueOrDefault(JsonColumnsKey, "[]")
        )!;
        var buffer = new ArrayBufferWriter<byte>();
        using var writer = new Utf8JsonWriter(buffer, new() { Encoder = Json.Compact.Encoder });
        for (var index = 0; index < reader.RowGroupCount; index++)
        {
            using var group = reader.OpenRowGroupReader(index);
            var columns =
                group.RowCount == 0 ? [] : reader.Schema.Fields.Select(column => Node.Load(group, column)).ToList();
            for (var row = 0L; row < group.RowCount; row++)
            {
                buffer.ResetWrittenCount();
                writer.Reset();
                writer.WriteStartObject();
                foreach (var column in columns)
                {
                    writer.WritePropertyName(column.Field.Name);
                    if (jsonColumns.Contains(column.Field.Name))
                    {
                        writer.WriteRawValue(column.NextText() ?? "null");
                    }
                    else
                    {
                        column.Write(writer);
                    }
                }

                writer.WriteEndObject();
                writer.Flush();
                yield return buffer.WrittenMemory;
            }
        }
    }

    private sealed record Node(Field Field, List<Node> Children, List<LeafColumn> Leaves)
    {
        public static Node Load(ParquetRowGroupReader group, Field part)
        {
            IEnumerable<Field> inner = part switch
            {
                ListField list => [list.Item],
                MapField map => [map.Key, map.Value],
                StructField record => record.Fields,
                _ => [],
            };
            var children = inner.Select(child => Load(group, child)).ToList();
            return new(
                part,
                children,
                part is DataField leaf
                    ? [LeafColumn.Load(group, leaf)]
                    : [.. children.SelectMany(child => child.Leaves)]
            );
        }

        public void Write(Utf8JsonWriter writer)
        {
            var repeats = Field is ListField or MapField or DataField { IsArray: true };
            if (Leaves[0].Definition < Field.MaxDefinitionLevel - (repeats ? 1 : 0))
            {
                Leaves.ForEach(leaf => leaf.Skip());
                writer.WriteNullValue();
            }
            else if (Field is DataField && !repeats)
            {
                Leaves[0].WriteNext(writer);
            }
            else if (Field is StructField or MapField)
            {
                writer.WriteStartObject();
                WriteMembers(writer);
                writer.WriteEndObject();
            }
            else
            {
                writer.WriteStartArray();
                Repeat(Field is DataField ? () => Leaves[0].WriteNext(writer) : () => Children[0].Write(writer));
                writer.WriteEndArray();
            }
        }

        public string? NextText()
        {
            var buffer = new ArrayBufferWriter<byte>();
            using (var writer = new Utf8JsonWriter(buffer))
            {
                Write(writer);
            }

            var value = JsonElement.Parse(buffer.WrittenSpan);
            return value.ValueKind == JsonValueKind.Null ? null : value.ToString();
        }

        private void WriteMembers(Utf8JsonWriter writer)
        {
            if (Field is MapField)
            {
                Repeat(() => WriteMember(writer, Children[0].NextText() ?? "", Children[1]));
            }
            else
            {
                Children.ForEach(child => WriteMember(writer, child.Field.Name, child));
            }
        }

        private static void WriteMember(Utf8JsonWriter writer, string name, Node value)
        {
            writer.WritePropertyName(name);
            value.Write(writer);
        }

        private void Repeat(Action writeItem)
        {
            if (Leaves[0].Definition < Field.MaxDefinitionLevel)
            {
                Leaves.ForEach(leaf => leaf.Skip());
                return;
            }

            do
            {
                writeItem();
            } while (Leaves[0].Repetition == Field.MaxRepetitionLevel);
        }
    }
}
