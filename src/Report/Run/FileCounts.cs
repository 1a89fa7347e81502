namespace LeanPolish.Report;

/// <summary>The numbers in one <c>*_report.json</c>.</summary>
/// <param name="Name">The input's path in its corpus, without the ending.</param>
/// <param name="Numbers">Sizes and counts of edits, by their names in the tree of counts.</param>
/// <param name="RoundTokens">The file's tokens after each pass that changed it.</param>
internal sealed record FileCounts(
    string Name,
    IReadOnlyDictionary<string, long> Numbers,
    IReadOnlyList<long> RoundTokens
)
{
    private const string Ending = "_report.json";

    private static readonly string[] Units = ["bytes", "tokens", "lines"];

    public static IEnumerable<FileCounts> ReadAll(string folder) =>
        RecordFiles
            .Matching(folder, $"*{Ending}", SearchOption.AllDirectories)
            .Select(JsonFile.Read)
            .Where(report => report.File != "" || Path.GetFileName(report.Origin) != $"optimization{Ending}")
            .Select(report =>
                From(report, Path.GetRelativePath(folder, report.Origin)[..^Ending.Length].Replace('\\', '/'))
            );

    /// <summary>The tokens saved once this many passes have run.</summary>
    public long SavedAfter(int rounds) =>
        rounds >= RoundTokens.Count ? Numbers["tokens_saved"] : Numbers["tokens_original"] - RoundTokens[rounds - 1];

    private static FileCounts From(Row report, string name)
    {
        var failed = report.Text("status") == "failed";
        var numbers = new Dictionary<string, long>
        {
            ["files"] = 1,
            ["failed"] = failed ? 1 : 0,
            ["groups"] = report.OptionalNumber("l2_groups") ?? 0,
            ["filtered"] = report.OptionalNumber("l2_g3_rejected") ?? 0,
            ["generalized"] = report.OptionalNumber("l2_antiun_applied") ?? 0,
        };
        foreach (var unit in Units)
        {
            // A file that could not be read has no size.
            var original = numbers[$"{unit}_original"] = failed
                ? report.OptionalNumber($"{unit}_original") ?? 0
                : report.RequiredNumber($"{unit}_original");
            numbers[$"{unit}_saved"] = failed
                ? 0
                : report.OptionalNumber($"{unit}_saved") ?? original - report.RequiredNumber($"{unit}_shortened");
        }

        numbers["shortened"] = report.Text("status") == "shortened" || numbers["bytes_saved"] > 0 ? 1 : 0;
        return new(name, numbers, failed ? [] : report.WholeNumbers("round_tokens"));
    }
}
