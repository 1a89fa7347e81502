using System.Globalization;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Curate;

/// <summary>Writes what describes a release: Croissant, the datasheet, the dataset card and the trainer's settings.</summary>
internal static class ReleaseDocuments
{
    public static void Write(
        string release,
        CurateOptions options,
        Survey survey,
        CurateSummary summary,
        Dictionary<string, Dictionary<string, StreamFacts>> shards
    )
    {
        var trainable = new[] { LocalEdits.Sft, Attempts.Dpo, WholeProofs.Set }
            .Where(set => summary.Sets.Any(file => file.Set == set && file.Split == FileSplit.Train))
            .ToList();
        var model = new
        {
            options.Details,
            Published = options.Details.Date.ToString("O", CultureInfo.InvariantCulture),
            Tool = ToolVersion.Number,
            Summary = summary,
            Dropped = Pairs(summary.Dropped),
            Verdicts = Pairs(survey.VerdictCounts),
            LeftOut = summary
                .LeftOut.SelectMany(set =>
                    set.Value.Select(reason => new
                    {
                        Set = set.Key,
                        Reason = reason.Key,
                        Count = reason.Value,
                    })
                )
                .ToList(),
            Toolchains = survey.Toolchains.ToList(),
            MathlibRevisions = survey.MathlibRevisions.ToList(),
            Shards = shards
                .Select(shard => new
                {
                    Name = shard.Key,
                    Role = options.Train.Any(source => source.Name == shard.Key) ? "training" : "held out",
                    Rows = RowStreams
                        .All.Append(RowStreams.Pools)
                        .Select(stream => shard.Value.GetValueOrDefault(stream)?.Rows ?? 0)
                        .ToList(),
                })
                .ToList(),
            Streams = RowStreams
                .All.Select(stream => Describe(stream, survey.Schema.Table.Values, shards))
                .OfType<object>()
                .ToList(),
            Sets = summary
                .Sets.GroupBy(file => file.Set)
                .Select(set => new { Name = set.Key, Files = set.ToList() })
                .ToList(),
            Trainable = trainable,
            HasValidation = summary.Sets.Any(file => file is { Set: LocalEdits.Sft, Split: FileSplit.Validation }),
            Columns = survey
                .Schema.Table.Values.Members.Select(column => new
                {
                    Name = column.Key,
                    Type = survey.Schema.Table.ForeignTypeOf(column.Key) ?? TypeName(column.Value),
                    Meaning = ReleaseSchema.Meaning(column.Key),
                })
                .ToList(),
        };

        WriteCroissant(release, options.Details, Templates.Fill("edits-about.json", model), model.Streams);
        AtomicFile.WriteText(
            Path.Combine(release, ReleaseLayout.Datasheet),
            Templates.Fill(ReleaseLayout.Datasheet, model)
        );
        AtomicFile.WriteText(Path.Combine(release, ReleaseLayout.Card), Templates.Fill(ReleaseLayout.Card, model));
        foreach (var set in trainable)
        {
            AtomicFile.WriteText(
                Path.Combine(release, ReleaseLayout.Configs, $"{set}.yaml"),
                Templates.Fill(
                    "trainer.yaml",
                    new
                    {
                        Set = set,
                        Folder = ReleaseLayout.SetFolder(set),
                        model.HasValidation,
                    }
                )
            );
        }
    }

    /// <param name="release">The folder, with every file of rows in it.</param>
    /// <param name="details">Who publishes it, and where.</param>
    /// <param name="about">The JSON members that say what this kind of release holds.</param>
    /// <param name="streams">The record sets, each with a name, a glob and its fields.</param>
    public static void WriteCroissant(string release, ReleaseDetails details, string about, List<object> streams)
    {
        var model = new
        {
            Details = details,
            Published = details.Date.ToString("O", CultureInfo.InvariantCulture),
            About = about,
            Streams = streams,
            Files = ReleaseLayout.FilesIn(release).Select(file => Describe(release, file)).OfType<object>().ToList(),
        };
        var croissant = JsonNode.Parse(Templates.Fill(ReleaseLayout.Croissant, model));
        Json.WriteFile(Path.Combine(release, ReleaseLayout.Croissant), croissant);
    }

    public static List<object> Pairs(IEnumerable<KeyValuePair<string, long>> counts) =>
        [.. counts.Select(count => new { Name = count.Key, Count = count.Value })];

    public static string TypeName(ColumnType type) =>
        type.IsJsonText
            ? "JSON text"
            : type.Kind switch
            {
                ColumnKind.Flag => "boolean",
                ColumnKind.Whole => "integer",
                ColumnKind.Real => "float",
                ColumnKind.List => $"list of {TypeName(type.Item!)}",
                ColumnKind.Record => "record",
                _ => "text",
            };

    private static object? Describe(
        string stream,
        ColumnType schema,
        Dictionary<string, Dictionary<string, StreamFacts>> shards
    )
    {
        var holders = shards.Where(shard => shard.Value.ContainsKey(stream)).Select(shard => shard.Key).ToList();
        return holders.Count == 0
            ? null
            : new
            {
                Name = stream,
                Glob = ReleaseLayout.ParquetFile("*", stream),
                Files = holders.ConvertAll(shard => new
                {
                    Split = FileSplit.AsName(shard),
                    Path = ReleaseLayout.ParquetFile(shard, stream),
                }),
                Fields = CroissantFields.Of(schema, stream, $"{stream}-parquet").ToJsonString(),
            };
    }

    private static object? Describe(string release, string file)
    {
        var format = Path.GetExtension(file) switch
        {
            ".parquet" => "application/x-parquet",
            ".gz" => "application/gzip",
            ".jsonl" => "application/jsonlines",
            _ => null,
        };
        return format is null
            ? null
            : new
            {
                Path = file,
                Format = format,
                Facts = FileFacts.Of(Path.Combine(release, file)),
            };
    }
}
