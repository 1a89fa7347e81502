using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>A training corpus as it was written back.</summary>
internal sealed record TheoremShard(string Name, string Path, long Read, long Kept, long Unparsed);

/// <summary>Writes what describes a release of theorems: the card, the datasheet, Croissant and the manifest.</summary>
internal sealed class TheoremDocuments(string release, CurateOptions options, CurateSummary summary, TableSchema schema)
{
    private const string Set = TheoremCuration.Set;

    public void Write(List<TheoremShard> shards, Dictionary<string, int> heldout)
    {
        var model = new
        {
            options.Details,
            Published = $"{options.Details.Date:O}",
            Tool = ToolVersion.Number,
            Set,
            Summary = summary,
            options.NearThreshold,
            options.OneProofEach,
            Dropped = ReleaseDocuments.Pairs(summary.Dropped),
            Shards = shards,
            Heldout = heldout.Select(corpus => new { Name = corpus.Key, Count = corpus.Value }).ToList(),
            Columns = schema
                .Values.Members.Select(column => new
                {
                    Name = column.Key,
                    Type = schema.ForeignTypeOf(column.Key) ?? ReleaseDocuments.TypeName(column.Value),
                })
                .ToList(),
        };
        ReleaseDocuments.WriteCroissant(
            release,
            options.Details,
            Templates.Fill("theorems-about.json", model),
            RecordSets()
        );
        foreach (var page in (string[])[ReleaseLayout.Card, ReleaseLayout.Datasheet])
        {
            AtomicFile.WriteText(Path.Combine(release, page), Templates.Fill($"theorems-{page}", model));
        }

        WriteManifest(shards);
    }

    private List<object> RecordSets()
    {
        var fields = CroissantFields.Of(schema.Values, Set, $"{Set}-parquet");
        foreach (var field in fields)
        {
            field!["description"] = "A column of the input, as it was.";
        }

        var records = new
        {
            Name = Set,
            Glob = $"{ReleaseLayout.SetFolder(Set)}/*.parquet",
            Fields = fields.ToJsonString(),
        };
        return summary.Kept > 0 ? [records] : [];
    }

    private void WriteManifest(List<TheoremShard> shards) =>
        Json.WriteFile(
            Path.Combine(release, ReleaseLayout.Manifest),
            new
            {
                ReleaseManifest.FormatVersion,
                ReleaseManifest.Generator,
                Provenance = new { BuildCommit = ToolVersion.Revision, BuildVersion = ToolVersion.Number },
                Shards = shards.ToDictionary(shard => shard.Name),
                Curation = summary with
                {
                    Notes = [],
                },
                Files = ReleaseLayout
                    .FilesIn(release)
                    .ToDictionary(file => file, file => FileFacts.Of(Path.Combine(release, file))),
            }
        );
}
