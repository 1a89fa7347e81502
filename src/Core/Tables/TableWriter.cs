using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Nodes;
using CsvHelper;

namespace LeanPolish.Core;

/// <summary>
/// Writes rows as a table that appears whole on <see cref="Commit"/>, or not at all. Rows wait on disk until then,
/// because CSV and Parquet must know every column first.
/// </summary>
internal sealed class TableWriter(string path, TableFormat format) : IDisposable
{
    private readonly AtomicFile spool = new(path);

    // Where each row was read, for a Parquet table to copy cells from.
    private readonly List<(string Origin, long Line)> sources = [];

    /// <summary>The columns so far. Tables that are to have the same columns share one.</summary>
    public TableSchema Schema { get; init; } = new();

    public long Rows { get; private set; }

    public static void Write(string path, TableFormat format, IEnumerable<JsonObject> rows)
    {
        using var table = new TableWriter(path, format);
        foreach (var row in rows)
        {
            table.Write(row);
        }

        table.Commit();
    }

    /// <param name="row">The row.</param>
    /// <param name="source">
    /// The row as it was read. From Parquet to Parquet, the cells that are unchanged keep their types.
    /// </param>
    public void Write(JsonObject row, Row? source = null)
    {
        Schema.Admit(row, source);
        if (format.Kind == TableKind.Parquet)
        {
            sources.Add((source?.Origin ?? "", source?.OriginLine ?? 0));
        }

        Json.WriteLine(spool.Stream, row);
        Rows++;
    }

    public void Commit()
    {
        if (format == TableFormat.JsonLines)
        {
            spool.Commit();
            return;
        }

        using var file = new AtomicFile(path);
        if (format.Gzipped)
        {
            using var packed = new GZipStream(file.Stream, CompressionLevel.Optimal, leaveOpen: true);
            WriteTo(packed);
        }
        else
        {
            WriteTo(file.Stream);
        }

        file.Commit();
        spool.Dispose();
    }

    public void Dispose() => spool.Dispose();

    /// <summary>Cells are written as they are, since a table that is read again must give the same text.</summary>
    private static string CellOf(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.String ? (string)value! : value?.ToJsonString(Json.Compact) ?? "";

    private void WriteTo(Stream target)
    {
        spool.Stream.Position = 0;
        switch (format.Kind)
        {
            case TableKind.JsonLines:
                spool.Stream.CopyTo(target);
                break;
            case TableKind.JsonArray:
                JsonSerializer.Serialize(target, Spooled(), Json.Indented);
                break;
            case TableKind.Parquet:
                WriteParquet(target);
                break;
            default:
                WriteSeparated(target);
                break;
        }
    }

    private IEnumerable<JsonObject> Spooled()
    {
        using var lines = new StreamReader(spool.Stream, leaveOpen: true);
        while (lines.ReadLine() is { } line)
        {
            yield return JsonNode.Parse(line)!.AsObject();
        }
    }

    private void WriteParquet(Stream target)
    {
        if (Schema.Values.Members.Count == 0)
        {
            // Parquet has no table without columns.
            Schema.Admit(new JsonObject { ["id"] = null });
        }

        using var parquet = new ParquetRowWriter(target, Schema);
        foreach (var (row, source) in Spooled().Zip(sources))
        {
            parquet.Write(row, source.Origin, source.Line);
        }

        parquet.Finish();
    }

    private void WriteSeparated(Stream target)
    {
        using var csv = CsvWriter.Create(target, new() { Separator = format.Separator }, leaveOpen: true);
        string[] columns = [.. Schema.Values.Members.Keys];
        csv.WriteRecord(columns);
        foreach (var row in Spooled())
        {
            csv.WriteRecord(Array.ConvertAll(columns, column => CellOf(row[column])));
        }
    }
}
