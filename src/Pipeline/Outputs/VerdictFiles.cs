using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>
/// Writes a run's replay folder. Its bytes do not depend on where or how fast the verdicts were reached.
/// </summary>
/// <param name="folder">Where to write.</param>
/// <param name="shownAs">What the summaries call that folder.</param>
/// <param name="leanVersions">What checked the rows.</param>
/// <param name="keepTimings">Whether rows keep their clock times.</param>
internal sealed class VerdictFiles(string folder, string shownAs, IReadOnlyList<string> leanVersions, bool keepTimings)
{
    private readonly List<Mark> marks = [];

    public ReplaySummary Summary => Summarize(marks);

    public static bool IsVerdict(KeyValuePair<string, JsonNode?> field) =>
        field.Key.StartsWith("kernel_", StringComparison.Ordinal);

    /// <summary>What replay calls the outputs of a file of rows.</summary>
    public static string StemOf(string rows) => Path.GetFileName(rows).Split('.')[0];

    public static string PathOf(string folder, string stem) => Path.Combine(folder, $"{stem}.kernel_verified.jsonl");

    public static IEnumerable<Row> Read(string folder, string stem) => RowReader.Read(PathOf(folder, stem));

    /// <param name="input">The file of rows, from the run's folder.</param>
    /// <param name="rows">Its rows in order, with their verdicts.</param>
    public void Write(string input, IEnumerable<JsonObject> rows)
    {
        var stem = StemOf(input);
        var path = PathOf(folder, stem);
        var before = marks.Count;
        Json.WriteLines(path, rows.Select(Noted));

        var output = $"{shownAs}/{Path.GetFileName(path)}";
        var summary = Summarize(marks[before..]) with { Input = input, Output = output };
        Json.WriteFile(Path.Combine(folder, $"{stem}.kernel_summary.json"), summary);
    }

    /// <summary>Counts a row as it passes, so that none has to be kept.</summary>
    private JsonObject Noted(JsonObject fields)
    {
        marks.Add(Mark.Of(new Row(fields)));
        if (!keepTimings)
        {
            fields["kernel_wall_ms"] = null;
        }

        return fields;
    }

    private ReplaySummary Summarize(List<Mark> some) =>
        new()
        {
            TotalRows = some.Count,
            Verdicts = some.CountBy(mark => mark.Verdict)
                .OrderBy(count => count.Key)
                .ToDictionary(count => Json.NameOf(count.Key), count => count.Value),
            NotHolding = some.Count(mark => mark.Contradicts),
            Unverified = some.Count(mark => mark.Verdict is <= Verdict.BaselineBroken or Verdict.VerifierError),
            FileLevel = some.Count(mark => mark.FileLevel),
            CompileOnly = some.Count(mark => mark.Mode == "compile_only"),
            WithoutWorker = some.Count(mark => mark.Mode == "plain"),
            VisibleChanges = some.Count(mark => mark.IsVisible),
            LeanVersions = leanVersions,
        };

    private readonly record struct Mark(Verdict Verdict, bool Contradicts, bool FileLevel, string Mode, bool IsVisible)
    {
        public static Mark Of(Row row)
        {
            var name = row.Text("kernel_verdict").Replace("_", "", StringComparison.Ordinal);
            return new Mark(
                Enum.Parse<Verdict>(name, ignoreCase: true),
                Contradicts: (bool?)row.Fields["kernel_holds"] == false,
                FileLevel: row.Text("kernel_scope") == "file",
                Mode: string.Intern(row.Text("kernel_mode")),
                IsVisible: (bool?)row.Fields["kernel_visible_change"] == true
            );
        }
    }
}
