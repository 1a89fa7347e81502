namespace LeanPolish.Report;

/// <summary>Finds files of records, in an order that does not depend on the file system.</summary>
internal static class RecordFiles
{
    private static readonly string[] Endings = [".jsonl", ".jsonl.gz", ".parquet"];

    /// <summary>
    /// The files named <c>prefix + Name + suffix</c> and then an ending. A plain file hides its compressed twin.
    /// </summary>
    public static List<(string Name, string Path)> Find(
        string folder,
        string prefix,
        string suffix = "",
        SearchOption depth = SearchOption.TopDirectoryOnly
    ) =>
        [
            .. Endings
                .SelectMany(ending =>
                    Matching(folder, $"{prefix}*{suffix}{ending}", depth)
                        .Select(path => (Stem: path[..^(suffix.Length + ending.Length)], Path: path))
                )
                .DistinctBy(file => file.Stem)
                .OrderBy(file => file.Stem, StringComparer.Ordinal)
                .Select(file => (Path.GetFileName(file.Stem)[prefix.Length..], file.Path)),
        ];

    public static IEnumerable<string> Matching(string folder, string pattern, SearchOption depth) =>
        Directory.Exists(folder) ? Directory.EnumerateFiles(folder, pattern, depth).Order(StringComparer.Ordinal) : [];

    public static IEnumerable<string> Folders(string folder) =>
        Directory.Exists(folder) ? Directory.EnumerateDirectories(folder).Order(StringComparer.Ordinal) : [];
}
