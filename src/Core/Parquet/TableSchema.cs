using System.Text.Json;
using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;

namespace LeanPolish.Core;

/// <summary>
/// The columns of the rows admitted so far. A column is carried if all its cells come unchanged from Parquet files that
/// give it one type. It then keeps that type, and its cells are copied from those files. Any other gets the narrowest
/// type that holds its JSON values.
/// </summary>
internal sealed class TableSchema
{
    private readonly Dictionary<string, Schema?> sources = [];
    private readonly Dictionary<string, Field> carried = [];
    private readonly HashSet<string> rebuilt = [];
    private bool hasBareRows;

    /// <summary>The rows' type as JSON values.</summary>
    public ColumnType Values { get; } = new();

    /// <param name="row">A row to be written.</param>
    /// <param name="source">The row as it was read, if it was.</param>
    public void Admit(JsonObject row, Row? source = null)
    {
        Values.Admit(row);
        var file = source is null ? null : SchemaOf(source.Origin);
        foreach (var (name, cell) in row)
        {
            var isStored = file?.FieldsLookup.Contains(name) == true;
            var isAsRead = isStored ? JsonNode.DeepEquals(cell, source!.Fields[name]) : cell is null;
            if (!isAsRead)
            {
                rebuilt.Add(name);
            }
        }

        hasBareRows |= source is null;
    }

    /// <summary>Arrow's name for the type of a carried column that JSON has no type for; otherwise null.</summary>
    public string? ForeignTypeOf(string column) =>
        IsCarried(column) && carried[column].DataType.Name is var name && IsForeign(name) ? name : null;

    internal bool IsCarried(string column) =>
        carried.ContainsKey(column)
        && !rebuilt.Contains(column)
        && (CanBeNull(carried[column].DataType) || IsInEveryRow(column));

    internal bool IsJsonText(string column) => !IsCarried(column) && Values.Members[column].IsJsonText;

    internal bool IsParquetSource(string path) => sources.GetValueOrDefault(path) is not null;

    internal Schema ToArrow()
    {
        var metadata = SharedMetadata();
        var jsonColumns = Values.Members.Keys.Where(IsJsonText).Order(StringComparer.Ordinal).ToList();
        if (jsonColumns.Count > 0)
        {
            metadata[ParquetFile.JsonColumnsKey] = JsonSerializer.Serialize(jsonColumns);
        }

        return new(Values.Members.Keys.Select(FieldOf), metadata);
    }

    private static bool IsForeign(string type) =>
        type is "timestamp" or "date32" or "date64" or "time32" or "time64" or "duration" or "map"
        || type.Contains("binary", StringComparison.Ordinal)
        || type.StartsWith("decimal", StringComparison.Ordinal);

    /// <summary>Arrow's types have no equality, but they have one way of being written down.</summary>
    private static byte[] Spelling(Field field)
    {
        using var bytes = new MemoryStream();
        using var writer = new ArrowStreamWriter(bytes, new([Nullable(field)], null));
        writer.WriteStart();
        return bytes.ToArray();
    }

    /// <summary>pyarrow cannot read a null list of fixed size.</summary>
    private static bool CanBeNull(IArrowType type) =>
        type is not FixedSizeListType
        && (type as StructType)?.Fields.All(member => CanBeNull(member.DataType)) != false;

    private static Field Nullable(Field field) => new(field.Name, field.DataType, nullable: true, field.Metadata);

    private bool IsInEveryRow(string column) =>
        !hasBareRows && sources.Values.All(file => file?.FieldsLookup.Contains(column) == true);

    private Field FieldOf(string column)
    {
        if (!IsCarried(column))
        {
            return JsonToArrow.FieldOf(column, Values.Members[column]);
        }

        var isRequired = sources.Values.All(file => file?.FieldsLookup[column].FirstOrDefault()?.IsNullable == false);
        return isRequired && !hasBareRows ? carried[column] : Nullable(carried[column]);
    }

    /// <summary>Metadata such as a label's names holds for the whole table only if every file says the same.</summary>
    private Dictionary<string, string> SharedMetadata()
    {
        var entries = sources.Values.SelectMany(file => file?.Metadata ?? new Dictionary<string, string>());
        return entries
            .CountBy(entry => entry)
            .Where(entry => entry.Value == sources.Count)
            .Select(entry => entry.Key)
            .ToDictionary();
    }

    private Schema? SchemaOf(string path) =>
        sources.GetOrMake(path, () => File.Exists(path) && ParquetFile.IsAt(path) ? Read(path) : null);

    private Schema Read(string path)
    {
        using var file = new ParquetFile(path);
        rebuilt.UnionWith(file.JsonColumns);
        foreach (var field in file.Schema.FieldsList)
        {
            carried.TryAdd(field.Name, field);
            if (!Spelling(carried[field.Name]).SequenceEqual(Spelling(field)))
            {
                rebuilt.Add(field.Name);
            }
        }

        return new(
            file.Schema.FieldsList,
            file.Schema.Metadata?.Where(entry => entry.Key != ParquetFile.JsonColumnsKey)
        );
    }
}
