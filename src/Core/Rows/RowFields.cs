using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>Fields that a metric cannot do without. Reading a missing one as zero would print a wrong number.</summary>
internal static class RowFields
{
    public static string RequiredText(this Row row, string key) =>
        row.Fields[key]?.GetValueKind() == JsonValueKind.String ? row.Text(key) : throw row.Lacks(key, "a string");

    public static long RequiredNumber(this Row row, string key) =>
        row.Number(key) ?? throw row.Lacks(key, "a whole number");

    /// <summary>A whole number that may be left out, but may not be anything else.</summary>
    public static long? OptionalNumber(this Row row, string key) =>
        row.Fields[key] is null ? null : row.RequiredNumber(key);

    public static bool RequiredFlag(this Row row, string key) =>
        row.Fields[key] is JsonValue value && bool.TryParse(value.ToString(), out var flag)
            ? flag
            : throw row.Lacks(key, "true or false");

    public static double? Real(this Row row, string key) =>
        row.Fields[key] is JsonValue value
        && double.TryParse(value.ToString(), CultureInfo.InvariantCulture, out var real)
            ? real
            : null;

    /// <summary>The objects of a list; none if the list is left out.</summary>
    public static IEnumerable<Row> Items(this Row row, string key) =>
        row.Fields[key] switch
        {
            null => [],
            JsonArray items when items.All(item => item is JsonObject) => items.Select(item => new Row(item!.AsObject())
            {
                Origin = row.Origin,
                OriginLine = row.OriginLine,
            }),
            _ => throw row.Lacks(key, "a list of objects"),
        };

    public static List<long> WholeNumbers(this Row row, string key)
    {
        InputException Refusal() => row.Lacks(key, "a list of whole numbers");

        var items = (row.Fields[key] ?? new JsonArray()) as JsonArray ?? throw Refusal();
        return [.. items.Select(item => new Row(new() { [key] = item?.DeepClone() }).Number(key) ?? throw Refusal())];
    }

    /// <summary><c>file:start:end</c>, which the authors' joins are built on.</summary>
    public static string Place(this Row row) =>
        $"{row.RequiredText("file")}:{row.RequiredNumber("start_byte")}:{row.RequiredNumber("end_byte")}";

    public static InputException Lacks(this Row row, string key, string kind) =>
        InputException.At(
            row.Origin,
            row.OriginLine,
            $"\"{key}\" must be {kind}. Mend the record, or write the file again."
        );
}
