using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Types;

namespace LeanPolish.Core;

/// <summary>Makes Arrow's columns of JSON values.</summary>
internal static class JsonToArrow
{
    public static Field FieldOf(string name, ColumnType type) => new(name, TypeOf(type), nullable: true);

    /// <param name="type">One that <see cref="FieldOf"/> gave for these values.</param>
    /// <param name="values">The cells.</param>
    public static ArrayData Column(IArrowType type, List<JsonNode?> values) =>
        type switch
        {
            BooleanType => Data(type, values, [Bits(values.Select(value => (bool?)value == true))]),
            Int64Type => Data(type, values, [Numbers(values, value => ColumnType.WholeOf(value)!.Value)]),
            DoubleType => Data(type, values, [Numbers(values, ColumnType.RealOf)]),
            ListType list => Lists(list, values),
            StructType record => Data(type, values, [], [.. record.Fields.Select(member => Member(member, values))]),
            _ => new StringArray.Builder().AppendRange(values.Select(value => (string?)value)).Build().Data,
        };

    /// <summary>A column of any type in which every cell is null. Zeros are valid in each of Arrow's buffers.</summary>
    public static ArrayData Nulls(IArrowType type, int length)
    {
        var buffers = type switch
        {
            NullType => 0,
            StructType or FixedSizeListType => 1,
            StringType or BinaryType or LargeStringType or LargeBinaryType or ListViewType or LargeListViewType => 3,
            _ => 2,
        };
        var childLength = type is StructType ? length : 0;
        var width = Math.Max(16, (type as FixedSizeBinaryType)?.ByteWidth ?? 0);
        return new(
            type,
            length,
            nullCount: length,
            offset: 0,
            Enumerable.Repeat(new ArrowBuffer(new byte[(length + 1) * width]), buffers),
            (type as NestedType)?.Fields.Select(child => Nulls(child.DataType, childLength)),
            type is DictionaryType coded ? Nulls(coded.ValueType, 0) : null
        );
    }

    private static IArrowType TypeOf(ColumnType type) =>
        (type.IsJsonText ? ColumnKind.Text : type.Kind) switch
        {
            ColumnKind.Flag => BooleanType.Default,
            ColumnKind.Whole => Int64Type.Default,
            ColumnKind.Real => DoubleType.Default,
            ColumnKind.List => new ListType(FieldOf("element", type.Item!)),
            ColumnKind.Record => new StructType([.. type.Members.Select(member => FieldOf(member.Key, member.Value))]),
            _ => StringType.Default,
        };

    private static ArrayData Member(Field member, List<JsonNode?> records) =>
        Column(member.DataType, records.ConvertAll(record => record?[member.Name]));

    private static ArrayData Lists(ListType type, List<JsonNode?> lists)
    {
        var items = new List<JsonNode?>();
        var ends = new ArrowBuffer.Builder<int>().Append(0);
        foreach (var list in lists)
        {
            items.AddRange(list?.AsArray() ?? []);
            ends.Append(items.Count);
        }

        return Data(type, lists, [ends.Build()], Column(type.ValueDataType, items));
    }

    private static ArrowBuffer Numbers<T>(List<JsonNode?> values, Func<JsonNode, T> read)
        where T : struct =>
        new ArrowBuffer.Builder<T>().AppendRange(values.Select(value => value is null ? default : read(value))).Build();

    private static ArrowBuffer Bits(IEnumerable<bool> bits) =>
        new ArrowBuffer.BitmapBuilder().AppendRange(bits).Build();

    private static ArrayData Data(
        IArrowType type,
        List<JsonNode?> values,
        ArrowBuffer[] buffers,
        params ArrayData[] children
    )
    {
        ArrowBuffer[] all = [Bits(values.Select(value => value is not null)), .. buffers];
        return new(type, values.Count, values.Count(value => value is null), offset: 0, all, children);
    }
}
