using LeanPolish.Core;

namespace LeanPolish.Curate;

internal sealed record FileFacts(long Bytes, string Sha256)
{
    public static FileFacts Of(string path) => new(new FileInfo(path).Length, Core.Sha256.OfFile(path));
}

/// <summary>Writes <c>shards/MANIFEST.json</c>: the authors' keys, and the size and hash of every other file.</summary>
internal static class ReleaseManifest
{
    public const int FormatVersion = 1;

    public const string Generator = "LeanPolish";

    public static Dictionary<string, Dictionary<string, StreamFacts>> MeasureShards(
        string release,
        IEnumerable<Corpus> corpora
    ) =>
        corpora.ToDictionary(
            corpus => corpus.Name,
            corpus =>
                RowStreams
                    .All.Append(RowStreams.Pools)
                    .Select(stream =>
                        (Name: stream, File: Path.Combine(release, ReleaseLayout.ShardFile(corpus.Name, stream)))
                    )
                    .Where(stream => File.Exists(stream.File))
                    .ToDictionary(stream => stream.Name, stream => StreamFacts.Measure([stream.File]).Whole)
        );

    public static void Write(
        string release,
        Dictionary<string, Dictionary<string, StreamFacts>> shards,
        Survey survey,
        CurateSummary summary
    ) =>
        Json.WriteFile(
            Path.Combine(release, ReleaseLayout.Manifest),
            new
            {
                FormatVersion,
                Generator,
                Layout = "B",
                PartitionRule = RowStreams.All.ToDictionary(
                    stream => stream,
                    stream => survey.Types.Where(type => RowStreams.Of(new(new() { ["type"] = type })) == stream)
                ),
                Provenance = new
                {
                    BuildCommit = ToolVersion.Revision,
                    BuildVersion = ToolVersion.Number,
                    LeanToolchain = string.Join(", ", survey.Toolchains),
                    MathlibRevision = string.Join(", ", survey.MathlibRevisions),
                    SchemaVersion = "1.0",
                },
                Shards = shards,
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
