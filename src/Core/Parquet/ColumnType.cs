using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

internal enum ColumnKind
{
    /// <summary>Nothing but null has been seen. Stored as text.</summary>
    Unknown,
    Flag,
    Whole,
    Real,
    Text,
    List,
    Record,

    /// <summary>Values that no one Parquet type holds without loss. Stored as JSON text.</summary>
    Mixed,
}

/// <summary>The narrowest type that holds every JSON value admitted so far.</summary>
internal sealed class ColumnType
{
    private const long ExactInDouble = 1L << 53;

    private bool wide;

    public ColumnKind Kind { get; private set; }

    /// <summary>A list's item type.</summary>
    public ColumnType? Item { get; private set; }

    /// <summary>A record's members, in the order first seen.</summary>
    public OrderedDictionary<string, ColumnType> Members { get; } = [];

    /// <summary>
    /// Whether values are stored as JSON text. Parquet has no record without members, and DuckDB ignores the case of
    /// names.
    /// </summary>
    public bool IsJsonText =>
        Kind switch
        {
            ColumnKind.List => Item!.IsJsonText,
            ColumnKind.Record => Members.Count == 0
                || Members.Any(member => member.Key.Length == 0 || member.Value.IsJsonText)
                || Members.Keys.Distinct(StringComparer.OrdinalIgnoreCase).Count() < Members.Count,
            _ => Kind == ColumnKind.Mixed,
        };

    public void Admit(JsonNode? value)
    {
        if (value is null)
        {
            return;
        }

        var kind = KindOf(value);
        wide |= kind == ColumnKind.Whole && WholeOf(value) is > ExactInDouble or < -ExactInDouble;
        Kind = (Kind, kind) switch
        {
            _ when Kind == ColumnKind.Unknown || Kind == kind => kind,
            (ColumnKind.Whole, ColumnKind.Real) or (ColumnKind.Real, ColumnKind.Whole) when !wide => ColumnKind.Real,
            _ => ColumnKind.Mixed,
        };
        if (Kind == ColumnKind.List)
        {
            Item ??= new();
            foreach (var item in value.AsArray())
            {
                Item.Admit(item);
            }
        }
        else if (Kind == ColumnKind.Record)
        {
            foreach (var (name, member) in value.AsObject())
            {
                (Members.GetValueOrDefault(name) ?? (Members[name] = new())).Admit(member);
            }
        }
    }

    internal static long? WholeOf(JsonNode value) => Number(value).TryGetInt64(out var whole) ? whole : null;

    internal static double RealOf(JsonNode value) => Number(value).GetDouble();

    // A node built in code gives its number back only as the type that it was built from.
    private static JsonElement Number(JsonNode value) =>
        value.AsValue().TryGetValue(out JsonElement parsed) ? parsed : JsonElement.Parse(value.ToJsonString());

    private static ColumnKind KindOf(JsonNode value) =>
        value.GetValueKind() switch
        {
            JsonValueKind.String => ColumnKind.Text,
            JsonValueKind.Array => ColumnKind.List,
            JsonValueKind.Object => ColumnKind.Record,
            JsonValueKind.Number when WholeOf(value) is not null => ColumnKind.Whole,
            JsonValueKind.Number => value.ToJsonString().AsSpan().ContainsAny(".eE")
                ? ColumnKind.Real
                : ColumnKind.Mixed,
            _ => ColumnKind.Flag,
        };
}
