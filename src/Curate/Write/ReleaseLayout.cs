namespace LeanPolish.Curate;

/// <summary>The paths in a release, from its folder and with forward slashes.</summary>
internal static class ReleaseLayout
{
    public const string Shards = "shards";
    public const string Parquet = "parquet";
    public const string Splits = "splits";
    public const string Texts = "texts";
    public const string Configs = "configs";
    public const string Manifest = $"{Shards}/MANIFEST.json";
    public const string FileSplit = $"{Splits}/files.json";
    public const string Dropped = "dropped.jsonl";
    public const string Croissant = "croissant.json";
    public const string Datasheet = "DATASHEET.md";
    public const string Card = "README.md";

    /// <summary>Everything that a release puts at the top of its folder, starting with the manifest's folder.</summary>
    public static IReadOnlyList<string> Entries { get; } =
    [
        Shards,
        Parquet,
        Splits,
        Texts,
        Configs,
        Dropped,
        BadRowsFile.Name,
        UnreadList.FileName,
        Croissant,
        Datasheet,
        Card,
    ];

    public static string ShardFile(string shard, string stream) => $"{Shards}/{shard}/{stream}.jsonl.gz";

    public static string ParquetFile(string shard, string stream) =>
        $"{Parquet}/{shard}/{RowStreams.ParquetFolder(stream)}/0000.parquet";

    /// <summary>
    /// Holds a set's splits as Parquet and nothing else, so that <c>datasets</c> loads it without a card.
    /// </summary>
    public static string SetFolder(string set) => $"{Splits}/{Parquet}/{set}";

    public static FileStream Create(string release, string path)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Path.Combine(release, path))!);
        return new(Path.Combine(release, path), FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Read, 1 << 16);
    }

    /// <summary>The files of the release that are in a folder, in a fixed order.</summary>
    public static IEnumerable<string> FilesIn(string release) =>
        Entries
            .Select(entry => Path.Combine(release, entry))
            .SelectMany(path =>
                Directory.Exists(path) ? Directory.GetFiles(path, "*", SearchOption.AllDirectories)
                : File.Exists(path) ? [path]
                : []
            )
            .Where(file => !Path.GetFileName(file).StartsWith('.'))
            .Select(file => Folders.Relative(release, file))
            .Order(StringComparer.Ordinal);
}
