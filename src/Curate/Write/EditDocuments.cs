namespace LeanPolish.Curate;

/// <summary>Describes a release of edits, and writes the trainers' settings.</summary>
internal sealed class EditDocuments(string release, CurateOptions options, CurateSummary summary, EditFacts facts)
{
    private static readonly string[] Streams = [.. RowStreams.All, RowStreams.Pools];

    public void Write(List<Corpus> corpora)
    {
        var shards = corpora.ToDictionary(corpus => corpus.Name, Measure);
        var trainable = new[] { LocalEdits.Sft, Attempts.Dpo, WholeProofs.Set }
            .Where(set => Has(set, FileSplit.Train))
            .ToList();
        trainable.ForEach(WriteSettings);

        var documents = new ReleaseDocuments(release, options.Details, summary);
        documents.WritePages("edits", facts.Schema.Table, ModelOf(shards, trainable));
        documents.WriteManifest(
            new
            {
                Layout = "B",
                PartitionRule = RowStreams.All.ToDictionary(
                    stream => stream,
                    stream => facts.Types.Where(type => RowStreams.Of(new(new() { ["type"] = type })) == stream)
                ),
                Provenance = new
                {
                    BuildCommit = ToolVersion.Revision,
                    BuildVersion = ToolVersion.Number,
                    LeanToolchain = string.Join(", ", facts.Toolchains),
                    MathlibRevision = string.Join(", ", facts.MathlibRevisions),
                    SchemaVersion = "1.0",
                },
                Shards = shards,
            }
        );
    }

    private bool Has(string set, string split) => summary.Sets.Any(file => file.Set == set && file.Split == split);

    private Dictionary<string, StreamFacts> Measure(Corpus corpus) =>
        Streams
            .Select(stream => (Name: stream, File: Path.Combine(release, ReleaseLayout.ShardFile(corpus.Name, stream))))
            .Where(stream => File.Exists(stream.File))
            .ToDictionary(stream => stream.Name, stream => StreamFacts.Measure([stream.File]).Whole);

    private void WriteSettings(string set)
    {
        var model = new
        {
            Set = set,
            Folder = ReleaseLayout.SetFolder(set),
            HasValidation = Has(set, FileSplit.Validation),
        };
        AtomicFile.WriteText(
            Path.Combine(release, ReleaseLayout.Configs, $"{set}.yaml"),
            Templates.Fill("trainer.yaml", model)
        );
    }

    private object ModelOf(Dictionary<string, Dictionary<string, StreamFacts>> shards, List<string> trainable)
    {
        var leftOut =
            from set in summary.LeftOut
            from reason in set.Value
            select new
            {
                Set = set.Key,
                Reason = reason.Key,
                Count = reason.Value,
            };
        var sizes = shards.Select(shard => new
        {
            Name = shard.Key,
            Role = options.Train.Any(source => source.Name == shard.Key) ? "training" : "held out",
            Rows = Array.ConvertAll(Streams, stream => shard.Value.GetValueOrDefault(stream)?.Rows ?? 0),
        });
        var recordSets =
            from stream in RowStreams.All
            from shard in shards.Where(shard => shard.Value.ContainsKey(stream))
            group new
            {
                Split = FileSplit.AsName(shard.Key),
                Path = ReleaseLayout.ParquetFile(shard.Key, stream),
            } by stream into files
            select new
            {
                Name = files.Key,
                Glob = ReleaseLayout.ParquetFile("*", files.Key),
                Files = files.ToList(),
                Fields = CroissantFields.Of(facts.Schema.Table.Values, files.Key, ReleaseSchema.Meaning),
            };
        return new
        {
            Verdicts = ReleaseDocuments.Pairs(facts.VerdictCounts),
            LeftOut = leftOut.ToList(),
            Toolchains = facts.Toolchains.ToList(),
            MathlibRevisions = facts.MathlibRevisions.ToList(),
            Shards = sizes.ToList(),
            Streams = recordSets.ToList(),
            Sets = summary
                .Sets.GroupBy(file => file.Set)
                .Select(set => new { Name = set.Key, Files = set.ToList() })
                .ToList(),
            Trainable = trainable,
            IsPapersRecipe = options.Recipe == CurateRecipe.Paper,
        };
    }
}
