using System.IO.Compression;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

/// <summary>
/// Writes one shard's streams as gzipped JSON lines and as Parquet. A stream without rows has no files.
/// </summary>
internal sealed class ShardWriter(string release, string shard, TableSchema schema) : IDisposable
{
    private readonly Dictionary<string, Stream> lines = [];
    private readonly Dictionary<string, (Stream File, ParquetRowWriter Writer)> tables = [];

    public void Write(string stream, JsonObject row, Row source)
    {
        WriteLine(stream, row);
        if (!tables.TryGetValue(stream, out var table))
        {
            var file = ReleaseLayout.Create(release, ReleaseLayout.ParquetFile(shard, stream));
            tables[stream] = table = (file, new(file, schema));
        }

        table.Writer.Write(row, source.Origin, source.OriginLine);
    }

    /// <summary>Writes a row that is outside the shards' schema, and so has no Parquet.</summary>
    public void WriteLine(string stream, JsonObject row) =>
        Json.WriteLine(lines.GetOrMake(stream, () => CreateLines(stream)), row);

    public void Finish()
    {
        foreach (var (_, writer) in tables.Values)
        {
            writer.Finish();
        }
    }

    public void Dispose()
    {
        foreach (var (_, writer) in tables.Values)
        {
            writer.Dispose();
        }

        foreach (var stream in lines.Values.Concat(tables.Values.Select(table => table.File)))
        {
            stream.Dispose();
        }
    }

    private GZipStream CreateLines(string stream) =>
        new(ReleaseLayout.Create(release, ReleaseLayout.ShardFile(shard, stream)), CompressionLevel.Optimal);
}
