namespace LeanPolish.Curate;

/// <summary>What replay said of each edit, found by what the edit does and not by its place in a file.</summary>
internal sealed class Verdicts
{
    public const string Key = "kernel_verdict";
    public const string Pass = "pass";

    private const string Pattern = "*.kernel_verified.jsonl*";

    private readonly Dictionary<string, string> verdicts = [];

    /// <param name="paths">Replayed rows, or folders with such files anywhere below them.</param>
    /// <param name="onBadRow">As for <see cref="RowReader.Read"/>.</param>
    public Verdicts(IEnumerable<string> paths, Action<BadRow>? onBadRow)
    {
        foreach (var row in paths.SelectMany(FilesIn).SelectMany(file => RowReader.Read(file, onBadRow)))
        {
            // Of two replays that disagree, the failure counts.
            if (row.Text(Key) is { Length: > 0 } verdict && verdicts.GetValueOrDefault(Identity(row), Pass) == Pass)
            {
                verdicts[Identity(row)] = verdict;
            }
        }
    }

    /// <summary>The verdict from the replays, or else the one that the row carries; empty if there is none.</summary>
    public string Of(Row row) =>
        (verdicts.Count > 0 ? verdicts.GetValueOrDefault(Identity(row)) : null) ?? row.Text(Key);

    private static IEnumerable<string> FilesIn(string path) =>
        !Directory.Exists(path) ? [path]
        : Directory.GetFiles(path, Pattern, SearchOption.AllDirectories) is { Length: > 0 } files
            ? files.Order(StringComparer.Ordinal)
        : throw new InputException($"{path} holds no {Pattern}. Give the folder that `repro replay` wrote.");

    // The input's hash is left out, since the authors' rows must lose it to be replayed.
    private static string Identity(Row row) =>
        Sha256.OfParts(
            row.File,
            row.BaseFile.Length > 0 ? row.ContentSha256 : "",
            $"{row.Span}",
            row.Type,
            row.Original,
            row.Replacement
        );
}
