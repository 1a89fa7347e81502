using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>
/// The one schema of all of a release's shards: the known columns, then any others that its rows bring.
/// </summary>
internal sealed class ReleaseSchema
{
    private static readonly JsonObject Known = JsonNode.Parse(Templates.Text("columns.json"))!.AsObject();

    private readonly List<string> wholeNumbers;

    public ReleaseSchema()
    {
        Table.Admit(
            new JsonObject(Known.Select(column => KeyValuePair.Create(column.Key, column.Value![0]?.DeepClone())))
        );
        wholeNumbers =
        [
            .. Type.Members.Where(column => column.Value.Kind == ColumnKind.Whole).Select(column => column.Key),
        ];
    }

    public TableSchema Table { get; } = new();

    private ColumnType Type => Table.Values;

    public static string Meaning(string column) => (string?)Known[column]?[1] ?? "Carried over from the input rows";

    /// <summary>Widens the schema to hold a row.</summary>
    public void Admit(Row row)
    {
        Mend(row);
        Table.Admit(row.Fields, row);
    }

    /// <summary>Gives a row every column, in order.</summary>
    public JsonObject Conform(Row row)
    {
        Mend(row);
        return new(
            Type.Members.Select(column =>
                KeyValuePair.Create(column.Key, row.Fields[column.Key]?.DeepClone() ?? Absent(column.Value))
            )
        );
    }

    /// <summary>
    /// Croissant's reader takes a null list of records for one record of nulls, so such a list is left empty.
    /// </summary>
    internal static JsonArray? Absent(ColumnType column) =>
        column is { Kind: ColumnKind.List, Item.Kind: ColumnKind.Record, IsJsonText: false } ? [] : null;

    /// <summary>Undoes what a data frame does to rows, which would otherwise turn whole columns into text.</summary>
    private void Mend(Row row)
    {
        foreach (var key in wholeNumbers)
        {
            if (row.Number(key) is { } number)
            {
                row.Fields[key] = number;
            }
        }

        // Parquet has no column without a name; this is the one that pandas gives it.
        if (row.Fields.TryGetPropertyValue("", out var unnamed) && row.Fields.Remove(""))
        {
            row.Fields["Unnamed: 0"] = unnamed;
        }
    }
}
