using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Curate;

internal sealed record FileFacts(long Bytes, string Sha256)
{
    public static FileFacts Of(string path) => new(new FileInfo(path).Length, Core.Sha256.OfFile(path));
}

/// <summary>Writes what describes a release, once every file of rows is in its folder.</summary>
internal sealed class ReleaseDocuments(string release, ReleaseDetails details, CurateSummary summary)
{
    public const int FormatVersion = 1;

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".parquet"] = "application/x-parquet",
        [".gz"] = "application/gzip",
        [".jsonl"] = "application/jsonlines",
    };

    public static List<object> Pairs(IEnumerable<KeyValuePair<string, long>> counts) =>
        [.. counts.Select(count => new { Name = count.Key, Count = count.Value })];

    /// <summary>Writes Croissant, the datasheet and the card.</summary>
    /// <param name="kind">What the templates' names start with.</param>
    /// <param name="schema">The rows' columns.</param>
    /// <param name="own">What only this kind's templates need. Its <c>Streams</c> are Croissant's record sets.</param>
    public void WritePages(string kind, TableSchema schema, object own)
    {
        var columns = schema.Values.Members.Select(column => new
        {
            Name = column.Key,
            Type = schema.ForeignTypeOf(column.Key) ?? TypeName(column.Value),
            Meaning = ReleaseSchema.Meaning(column.Key),
        });
        var files =
            from file in ReleaseLayout.FilesIn(release)
            where MediaTypes.ContainsKey(Path.GetExtension(file))
            select new
            {
                Path = file,
                Format = MediaTypes[Path.GetExtension(file)],
                Facts = FactsOf(file),
            };
        var common = new
        {
            Details = details,
            Published = $"{details.Date:O}",
            Tool = ToolVersion.Number,
            Summary = summary,
            Dropped = Pairs(summary.Dropped),
            Columns = columns.ToList(),
            Files = files.ToList(),
        };

        var about = new { About = Templates.Fill($"{kind}-about.json", common, own) };
        var croissant = JsonNode.Parse(Templates.Fill(ReleaseLayout.Croissant, common, own, about));
        Json.WriteFile(Path.Combine(release, ReleaseLayout.Croissant), croissant);
        foreach (var page in (string[])[ReleaseLayout.Card, ReleaseLayout.Datasheet])
        {
            AtomicFile.WriteText(Path.Combine(release, page), Templates.Fill($"{kind}-{page}", common, own));
        }
    }

    /// <summary>
    /// Writes <c>shards/MANIFEST.json</c>, with the size and hash of every other file. So it comes last.
    /// </summary>
    /// <param name="own">The members that this kind of release adds.</param>
    public void WriteManifest(object own)
    {
        object[] parts =
        [
            new { FormatVersion, Generator = "LeanPolish" },
            own,
            new
            {
                Curation = summary with
                {
                    Notes = [],
                },
                Files = ReleaseLayout.FilesIn(release).ToDictionary(file => file, FactsOf),
            },
        ];
        var members = parts.SelectMany(part => JsonSerializer.SerializeToNode(part, Json.Compact)!.AsObject());
        Json.WriteFile(Path.Combine(release, ReleaseLayout.Manifest), members.ToDictionary());
    }

    private static string TypeName(ColumnType type) =>
        type.Kind switch
        {
            _ when type.IsJsonText => "JSON text",
            ColumnKind.Flag => "boolean",
            ColumnKind.Whole => "integer",
            ColumnKind.Real => "float",
            ColumnKind.List => $"list of {TypeName(type.Item!)}",
            ColumnKind.Record => "record",
            _ => "text",
        };

    private FileFacts FactsOf(string file) => FileFacts.Of(Path.Combine(release, file));
}
