using System.Text.Json;
using System.Text.Json.Nodes;
using Parquet;
using Parquet.Schema;

namespace LeanPolish.Core;

/// <summary>Writes JSON rows as Parquet. The same rows give the same bytes.</summary>
public sealed class ParquetRowWriter
{
    // Readers unpack a row group whole, and single rows reach many megabytes, so groups are cut by size.
    private const long GroupBytes = 32 << 20;

    private readonly ColumnType schema;
    private readonly Dictionary<string, Field> columns;
    private readonly HashSet<string> jsonColumns;
    private readonly ParquetWriter writer;
    private readonly OrderedDictionary<DataField, Leaf> leaves = new(ReferenceEqualityComparer.Instance);
    private long pendingBytes;

    /// <param name="stream">Left open.</param>
    /// <param name="schema">A record type that has admitted every row to be written.</param>
    public ParquetRowWriter(Stream stream, ColumnType schema)
    {
        this.schema = schema;
        jsonColumns = [.. schema.Members.Where(column => column.Value.IsJsonText).Select(column => column.Key)];
        columns = schema.Members.ToDictionary(column => column.Key, column => FieldOf(column.Key, column.Value));
        var layout = new ParquetSchema([.. schema.Members.Keys.Select(name => columns[name])]);
        foreach (var leaf in layout.DataFields)
        {
            leaves.Add(leaf, new());
        }

        writer = ParquetWriter
            .CreateAsync(layout, stream, new() { CompressionMethod = CompressionMethod.Zstd })
            .GetAwaiter()
            .GetResult();
        writer.CustomMetadata = new Dictionary<string, string>
        {
            [ParquetRows.JsonColumnsKey] = JsonSerializer.Serialize(jsonColumns.Order(StringComparer.Ordinal)),
        };
    }

    public void Write(JsonObject row)
    {
        foreach (var name in schema.Members.Keys)
        {
            var value = row[name];
            Shred(
                columns[name],
                value is not null && jsonColumns.Contains(name) ? value.ToJsonString(Json.Compact) : value,
                0,
                0
            );
        }

        if (pendingBytes >= GroupBytes)
        {
            FlushAsync().GetAwaiter().GetResult();
        }
    }

    /// <summary>Writes the last rows and the footer, without which the file cannot be read.</summary>
    public void Finish()
    {
        FlushAsync().GetAwaiter().GetResult();
        writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
    }

    private static Field FieldOf(string name, ColumnType type) =>
        (type.IsJsonText ? ColumnKind.Text : type.Kind) switch
        {
            ColumnKind.Flag => new DataField<bool?>(name),
            ColumnKind.Whole => new DataField<long?>(name),
            ColumnKind.Real => new DataField<double?>(name),
            ColumnKind.List => new ListField(name, FieldOf("element", type.Item!)),
            ColumnKind.Record => new StructField(
                name,
                [.. type.Members.Select(member => FieldOf(member.Key, member.Value))]
            ),
            _ => new DataField<string>(name, nullable: true),
        };

    private void Shred(Field part, JsonNode? value, int definition, int repetition)
    {
        switch (part)
        {
            case StructField record:
                foreach (var member in record.Fields)
                {
                    Shred(
                        member,
                        value?[member.Name],
                        value is null ? definition : record.MaxDefinitionLevel,
                        repetition
                    );
                }

                break;
            case ListField list when value is JsonArray { Count: > 0 } items:
                for (var at = 0; at < items.Count; at++)
                {
                    Shred(
                        list.Item,
                        items[at],
                        list.MaxDefinitionLevel,
                        at == 0 ? repetition : list.MaxRepetitionLevel
                    );
                }

                break;
            case ListField list:
                Shred(list.Item, null, value is null ? definition : list.MaxDefinitionLevel - 1, repetition);
                break;
            default:
                Add((DataField)part, value, definition, repetition);
                break;
        }
    }

    private void Add(DataField column, JsonNode? value, int definition, int repetition)
    {
        var leaf = leaves[column];
        leaf.Definitions.Add(value is null ? definition : column.MaxDefinitionLevel);
        leaf.Repetitions.Add(repetition);
        pendingBytes += sizeof(long);
        if (value is not null)
        {
            object plain =
                column.ClrType == typeof(bool) ? (bool)value
                : column.ClrType == typeof(long) ? ColumnType.WholeOf(value)!.Value
                : column.ClrType == typeof(double) ? ColumnType.RealOf(value)
                : (string)value!;
            leaf.Values.Add(plain);
            pendingBytes += (plain as string)?.Length ?? 0;
        }
    }

    private async Task FlushAsync()
    {
        if (pendingBytes == 0)
        {
            return;
        }

        using var group = writer.CreateRowGroup();
        foreach (var (column, leaf) in leaves)
        {
            await (
                column.ClrType == typeof(bool) ? leaf.DrainAsync(group, column, value => (bool)value)
                : column.ClrType == typeof(long) ? leaf.DrainAsync(group, column, value => (long)value)
                : column.ClrType == typeof(double) ? leaf.DrainAsync(group, column, value => (double)value)
                : leaf.DrainAsync(group, column, value => ((string)value).AsMemory())
            ).ConfigureAwait(false);
        }

        pendingBytes = 0;
    }

    private sealed class Leaf
    {
        public List<object> Values { get; } = [];

        public List<int> Definitions { get; } = [];

        public List<int> Repetitions { get; } = [];

        public async Task DrainAsync<T>(ParquetRowGroupWriter group, DataField column, Func<object, T> unbox)
            where T : struct
        {
            var repetitions = column.MaxRepetitionLevel == 0 ? default(ReadOnlyMemory<int>?) : Repetitions.ToArray();
            await group
                .WriteAllPartsAsync<T>(
                    column,
                    Values.Select(unbox).ToArray(),
                    Definitions.ToArray(),
                    repetitions,
                    CancellationToken.None
                )
                .ConfigureAwait(false);
            Values.Clear();
            Definitions.Clear();
            Repetitions.Clear();
        }
    }
}
