using System.Buffers;
using System.Text.Json;
using System.Text.Unicode;
using Apache.Arrow;
using Apache.Arrow.Arrays;
using Apache.Arrow.Types;

namespace LeanPolish.Core;

/// <summary>Writes a cell of any type that Parquet can hold as the nearest JSON value.</summary>
internal static class ArrowToJson
{
    public static void Write(Utf8JsonWriter json, IArrowArray cells, int at)
    {
        switch (cells)
        {
            case NullArray:
            case var _ when cells.IsNull(at):
                json.WriteNullValue();
                break;
            case DictionaryArray coded:
                Write(json, coded.Dictionary, Convert.ToInt32(Scalar(coded.Indices, at), null));
                break;
            case StructArray record:
                WriteRecord(json, record, at);
                break;
            case MapArray map:
                WriteMap(json, map, at);
                break;
            case var _ when Items(cells, at) is var (values, start, count):
                WriteList(json, values, start, count);
                break;
            case var _ when Digits(cells, at) is { } digits:
                json.WriteRawValue(digits);
                break;
            case BinaryArray bytes:
                WriteBytes(json, bytes.GetBytes(at));
                break;
            case LargeBinaryArray bytes:
                WriteBytes(json, bytes.GetBytes(at));
                break;
            case BinaryViewArray bytes:
                WriteBytes(json, bytes.GetBytes(at));
                break;
            case FixedSizeBinaryArray bytes:
                WriteBytes(json, bytes.GetBytes(at));
                break;
            default:
                JsonSerializer.Serialize(json, Scalar(cells, at));
                break;
        }
    }

    private static (IArrowArray Values, long Start, long Count)? Items(IArrowArray cells, int at) =>
        cells switch
        {
            ListArray list => (list.Values, list.ValueOffsets[at], list.GetValueLength(at)),
            LargeListArray list => (list.Values, list.ValueOffsets[at], list.GetValueLength(at)),
            ListViewArray list => (list.Values, list.ValueOffsets[at], list.GetValueLength(at)),
            LargeListViewArray list => (list.Values, list.ValueOffsets[at], list.GetValueLength(at)),
            FixedSizeListArray { Data.DataType: FixedSizeListType type } list => (
                list.Values,
                (list.Offset + at) * type.ListSize,
                type.ListSize
            ),
            _ => null,
        };

    /// <summary>The text of a number that the serializer would round or refuse.</summary>
    private static string? Digits(IArrowArray cells, int at) =>
        cells switch
        {
            Decimal32Array numbers => numbers.GetString(at),
            Decimal64Array numbers => numbers.GetString(at),
            Decimal128Array numbers => numbers.GetString(at),
            Decimal256Array numbers => numbers.GetString(at),
            HalfFloatArray numbers => NotFinite((double)numbers.Values[at]),
            FloatArray numbers => NotFinite(numbers.Values[at]),
            DoubleArray numbers => NotFinite(numbers.Values[at]),
            _ => null,
        };

    /// <summary>
    /// Data frames write a missing number as NaN. JSON has no word for infinity, but its readers take a number that is
    /// too large for one.
    /// </summary>
    private static string? NotFinite(double number) =>
        number switch
        {
            double.NaN => "null",
            double.PositiveInfinity => "2e308",
            double.NegativeInfinity => "-2e308",
            _ => null,
        };

    private static object? Scalar(IArrowArray cells, int at) =>
        cells switch
        {
            BooleanArray flags => flags.GetValue(at),
            TimestampArray times => OrCount(() => Timestamp(times, at), times.Values[at]),
            Date32Array dates => OrCount(() => dates.GetDateOnly(at), dates.Values[at]),
            Date64Array dates => OrCount(() => dates.GetDateOnly(at), dates.Values[at]),
            Time32Array times => OrCount(() => times.GetTime(at), times.Values[at]),
            Time64Array times => OrCount(() => times.GetTime(at), times.Values[at]),
            PrimitiveArray<sbyte> numbers => numbers.Values[at],
            PrimitiveArray<byte> numbers => numbers.Values[at],
            PrimitiveArray<short> numbers => numbers.Values[at],
            PrimitiveArray<ushort> numbers => numbers.Values[at],
            PrimitiveArray<int> numbers => numbers.Values[at],
            PrimitiveArray<uint> numbers => numbers.Values[at],
            PrimitiveArray<long> numbers => numbers.Values[at],
            PrimitiveArray<ulong> numbers => numbers.Values[at],
            PrimitiveArray<Half> numbers => (double)numbers.Values[at],
            PrimitiveArray<float> numbers => numbers.Values[at],
            PrimitiveArray<double> numbers => numbers.Values[at],
            _ => throw new NotSupportedException($"a column has the type {cells.Data.DataType.Name}"),
        };

    private static DateTime Timestamp(TimestampArray times, int at)
    {
        var hasZone = ((TimestampType)times.Data.DataType).IsTimeZoneAware;
        var time = times.GetTimestampUnchecked(at);
        return hasZone ? time.UtcDateTime : time.DateTime;
    }

    /// <summary>A time outside .NET's calendar stays the count that the file holds.</summary>
    private static object? OrCount(Func<object?> time, long count)
    {
        try
        {
            return time();
        }
        catch (Exception error) when (error is ArgumentOutOfRangeException or OverflowException)
        {
            return count;
        }
    }

    private static void WriteBytes(Utf8JsonWriter json, ReadOnlySpan<byte> bytes)
    {
        if (Utf8.IsValid(bytes))
        {
            json.WriteStringValue(bytes);
        }
        else
        {
            json.WriteBase64StringValue(bytes);
        }
    }

    private static void WriteList(Utf8JsonWriter json, IArrowArray items, long start, long count)
    {
        json.WriteStartArray();
        for (var at = (int)start; at < start + count; at++)
        {
            Write(json, items, at);
        }

        json.WriteEndArray();
    }

    private static void WriteRecord(Utf8JsonWriter json, StructArray record, int at)
    {
        json.WriteStartObject();
        foreach (var (member, cells) in ((StructType)record.Data.DataType).Fields.Zip(record.Fields))
        {
            json.WritePropertyName(member.Name);
            Write(json, cells, at);
        }

        json.WriteEndObject();
    }

    private static void WriteMap(Utf8JsonWriter json, MapArray map, int at)
    {
        json.WriteStartObject();
        for (var entry = map.ValueOffsets[at]; entry < map.ValueOffsets[at + 1]; entry++)
        {
            var key = new ArrayBufferWriter<byte>();
            using (var keyJson = new Utf8JsonWriter(key))
            {
                Write(keyJson, map.Keys, entry);
            }

            json.WritePropertyName(JsonElement.Parse(key.WrittenSpan).ToString());
            Write(json, map.Values, entry);
        }

        json.WriteEndObject();
    }
}
