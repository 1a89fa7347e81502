using System.Reflection;
using System.Text;
using System.Text.Json;
using Parquet;
using Parquet.Schema;

namespace LeanPolish.Core;

/// <summary>A cursor over one leaf column of a Parquet row group: its values, and the levels that place them in lists and records.</summary>
internal sealed class LeafColumn(
    DataField leaf,
    int[] definitions,
    int[] repetitions,
    Action<Utf8JsonWriter, int> writeValue
)
{
    private static readonly MethodInfo TypedLoad = typeof(LeafColumn).GetMethod(
        nameof(LoadAsync),
        BindingFlags.NonPublic | BindingFlags.Static
    )!;

    private int entry;
    private int value;

    public int Definition => leaf.MaxDefinitionLevel == 0 ? 0 : definitions[entry];

    public int Repetition => entry < repetitions.Length ? repetitions[entry] : 0;

    public static LeafColumn Load(ParquetRowGroupReader group, DataField leaf) =>
        ((Task<LeafColumn>)TypedLoad.MakeGenericMethod(leaf.ClrType).Invoke(null, [group, leaf])!)
            .GetAwaiter()
            .GetResult();

    public void Skip() => entry++;

    public void WriteNext(Utf8JsonWriter writer)
    {
        if (Definition == leaf.MaxDefinitionLevel)
        {
            writeValue(writer, value++);
        }
        else
        {
            writer.WriteNullValue();
        }

        entry++;
    }

    private static async Task<LeafColumn> LoadAsync<T>(ParquetRowGroupReader group, DataField leaf)
        where T : struct
    {
        var chunk = group.GetMetadata(leaf)!.MetaData!;
        if (IsRunLengthBoolean(chunk))
        {
            throw new UnreadablePageException();
        }

        var count = checked((int)chunk.NumValues);
        var values = new T[count];
        var definitions = new int[leaf.MaxDefinitionLevel > 0 ? count : 0];
        var repetitions = new int[leaf.MaxRepetitionLevel > 0 ? count : 0];
        await group.ReadRawAsync<T>(leaf, values, OrAbsent(definitions), OrAbsent(repetitions)).ConfigureAwait(false);
        return new(leaf, definitions, repetitions, (writer, at) => Write(writer, values[at]));
    }

    /// <summary>Version 2 pages pack booleans so, and Parquet.Net 6.1 reads every one of them as false.</summary>
    private static bool IsRunLengthBoolean(Parquet.Meta.ColumnMetaData chunk) =>
        chunk.Type == Parquet.Meta.Type.BOOLEAN && !chunk.Encodings.Contains(Parquet.Meta.Encoding.PLAIN);

    private static Memory<int>? OrAbsent(int[] levels) =>
        levels.Length == 0 ? default(Memory<int>?) : levels.AsMemory();

    private static void Write<T>(Utf8JsonWriter writer, T value)
    {
        switch (value)
        {
            case ReadOnlyMemory<char> text:
                writer.WriteStringValue(text.Span);
                break;
            case ReadOnlyMemory<byte> bytes:
                writer.WriteStringValue(new UTF8Encoding(false, true).GetString(bytes.Span));
                break;

            // Data frames write a missing number as NaN.
            case double.NaN
            or float.NaN:
                writer.WriteNullValue();
                break;
            default:
                JsonSerializer.Serialize(writer, value);
                break;
        }
    }
}
