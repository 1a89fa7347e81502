using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>The shards' schema as the fields of a Croissant record set.</summary>
internal static class CroissantFields
{
    /// <returns>A JSON array.</returns>
    public static string Of(ColumnType schema, string recordSet, Func<string, string> meaningOf)
    {
        Location PlaceOf(string column) => new($"{recordSet}-parquet", column, meaningOf(column), "");

        var fields = schema.Members.Select(column => Field(column.Key, column.Value, recordSet, PlaceOf(column.Key)));
        return new JsonArray([.. fields]).ToJsonString();
    }

    private static JsonObject Field(string name, ColumnType type, string parent, Location place)
    {
        var id = $"{parent}/{Uri.EscapeDataString(name)}";
        var field = new JsonObject
        {
            ["@type"] = "cr:Field",
            ["@id"] = id,
            ["name"] = name,
        };
        if (place.Inner.Length == 0)
        {
            field["description"] = place.Meaning + (type.IsJsonText ? " (as JSON text)" : "");
        }

        while (type is { Kind: ColumnKind.List, IsJsonText: false })
        {
            (field["repeated"], type) = (true, type.Item!);
        }

        if (type is { Kind: ColumnKind.Record, IsJsonText: false })
        {
            var prefix = place.Inner.Length == 0 ? "" : $"{place.Inner}.";
            field["subField"] = new JsonArray([
                .. type.Members.Select(member =>
                    Field(member.Key, member.Value, id, place with { Inner = prefix + member.Key })
                ),
            ]);
            return field;
        }

        field["dataType"] = type.Kind switch
        {
            ColumnKind.Flag => "sc:Boolean",
            ColumnKind.Whole => "sc:Integer",
            ColumnKind.Real => "sc:Float",
            _ => "sc:Text",
        };
        field["source"] = new JsonObject
        {
            ["fileSet"] = new JsonObject { ["@id"] = place.FileSet },
            ["extract"] = new JsonObject { ["column"] = place.Column },
        };
        if (place.Inner.Length > 0)
        {
            field["source"]!["transform"] = new JsonObject { ["jsonPath"] = place.Inner };
        }

        return field;
    }

    private sealed record Location(string FileSet, string Column, string Meaning, string Inner);
}
