using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>The first place in a file at which two runs part.</summary>
/// <param name="File">From the runs' folders.</param>
/// <param name="Where">A line, a JSON key, or both; empty for the file as a whole.</param>
/// <param name="First">What the first run has there.</param>
/// <param name="Second">What the second has.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Disagreement(string File, string Where, string First, string Second);

/// <summary>Whether two runs have the same results. Timings, the tool's revision and what came from a cache do not count.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record RunComparison(int Files, IReadOnlyList<Disagreement> Differences)
{
    private const string Absent = "(absent)";
    private const int Shown = 80;

    private static readonly HashSet<string> Incidental =
    [
        "wall_ms",
        "kernel_wall_ms",
        "elapsed_sec",
        "git_sha",
        "commit_sha",
        "build_commit",
    ];
    private static readonly HashSet<string> IncidentalToRun =
    [
        "tool_revision",
        "manifest",
        "executor",
        "reason",
        "result",
        "summary",
        "advice",
    ];

    public bool Agree => Differences.Count == 0;

    public static RunComparison Of(string first, string second)
    {
        var names = NamesIn(first).Union(NamesIn(second)).Order(StringComparer.Ordinal).ToList();
        return new(
            names.Count,
            [
                .. names
                    .Select(name => Compare(name, Path.Combine(first, name), Path.Combine(second, name)))
                    .OfType<Disagreement>(),
            ]
        );
    }

    private static List<string> NamesIn(string run) =>
        FolderContent.Names(run).Where(name => Path.GetFileName(name) != "timings.jsonl").ToList() is [_, ..] names
            ? names
            : throw new InputException($"{run} is not a folder of results. Name the --out folder of a run.");

    private static Disagreement? Compare(string name, string first, string second)
    {
        if (!File.Exists(first) || !File.Exists(second))
        {
            return new(name, "", File.Exists(first) ? "(present)" : Absent, File.Exists(second) ? "(present)" : Absent);
        }

        var (ours, theirs) = (Sha256.OfFile(first), Sha256.OfFile(second));
        try
        {
            return ours == theirs
                ? null
                : Path.GetExtension(name) switch
                {
                    ".json" => InJson(
                        name,
                        "",
                        JsonNode.Parse(File.ReadAllBytes(first)),
                        JsonNode.Parse(File.ReadAllBytes(second))
                    ),
                    ".jsonl" or ".gz" or ".parquet" => InSequence(
                        RowReader.Read(first),
                        RowReader.Read(second),
                        (at, a, b) => InJson(name, $"row {at} ", a?.Fields, b?.Fields)
                    ),
                    ".png" => Whole(),
                    _ => InSequence(File.ReadLines(first), File.ReadLines(second), (at, a, b) =>
                        a == b ? null : Differing(name, $"line {at}", a, b)
                    ) ?? Whole(),
                };
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            return Whole();
        }

        Disagreement Whole() => new(name, "", $"sha256 {ours[..12]}", $"sha256 {theirs[..12]}");
    }

    private static Disagreement? InSequence<T>(
        IEnumerable<T> first,
        IEnumerable<T> second,
        Func<int, T?, T?, Disagreement?> compare
    )
        where T : class =>
        first
            .Append(null)
            .Zip(second.Append(null))
            .Select((pair, index) => compare(index + 1, pair.First, pair.Second))
            .FirstOrDefault(found => found is not null);

    private static Disagreement? InJson(string name, string where, JsonNode? first, JsonNode? second)
    {
        var isRun = name == "run.json";
        var below = (first, second) switch
        {
            (JsonObject a, JsonObject b) => a.Concat(b)
                .Select(field => field.Key)
                .Distinct()
                .Where(key => !Incidental.Contains(key) && !(isRun && IncidentalToRun.Contains(key)))
                .Select(key => InJson(name, $"{where}.{key}", a[key], b[key])),
            (JsonArray a, JsonArray b) => Enumerable
                .Range(0, Math.Max(a.Count, b.Count))
                .Select(at => InJson(name, $"{where}[{at}]", a.ElementAtOrDefault(at), b.ElementAtOrDefault(at))),
            _ when JsonNode.DeepEquals(first, second)
                    || (isRun && $"{first}" is "ran" or "cached" && $"{second}" is "ran" or "cached") => [],
            _ => [Differing(name, where.Trim(), first?.ToJsonString(Json.Compact), second?.ToJsonString(Json.Compact))],
        };
        return below.FirstOrDefault(found => found is not null);
    }

    private static Disagreement Differing(string name, string where, string? first, string? second)
    {
        var start = Math.Max(0, first.AsSpan().CommonPrefixLength(second) - (Shown / 2));
        string Excerpt(string? text) =>
            text is null
                ? Absent
                : $"{(start > 0 ? "…" : "")}{string.Concat(text[start..].EnumerateRunes().Take(Shown))}{(text.Length > start + Shown ? "…" : "")}";
        return new(name, where, Excerpt(first), Excerpt(second));
    }
}
