using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>The first place in a file at which two runs part.</summary>
/// <param name="File">From the runs' folders.</param>
/// <param name="Where">A line, a JSON key, or both; empty for the file as a whole.</param>
/// <param name="First">What the first run has there.</param>
/// <param name="Second">What the second has.</param>
internal sealed record Disagreement(string File, string Where, string First, string Second);

/// <summary>
/// Whether two runs have the same results. Timings, the tool's revision, Lean's internal ids and what came from a cache
/// do not count.
/// </summary>
internal sealed record RunComparison(int Files, IReadOnlyList<Disagreement> Differences)
{
    private const string Absent = "(absent)";
    private const string RunFile = "run.json";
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
        var differences = names.Select(name => Compare(name, Path.Combine(first, name), Path.Combine(second, name)));
        return new(names.Count, [.. differences.OfType<Disagreement>()]);
    }

    private static List<string> NamesIn(string run)
    {
        var names = FolderContent.Names(run).Where(name => Path.GetFileName(name) != "timings.jsonl").ToList();
        return names.Count > 0
            ? names
            : throw new InputException($"{run} is not a folder of results. Name the --out folder of a run.");
    }

    private static Disagreement? Compare(string name, string first, string second)
    {
        static string Presence(string path) => File.Exists(path) ? "(present)" : Absent;
        if (!File.Exists(first) || !File.Exists(second))
        {
            return new(name, "", Presence(first), Presence(second));
        }

        var ours = Sha256.OfFile(first);
        var theirs = Sha256.OfFile(second);
        if (ours == theirs)
        {
            return null;
        }

        var whole = new Disagreement(name, "", $"sha256 {ours[..12]}", $"sha256 {theirs[..12]}");
        try
        {
            return Path.GetExtension(name) switch
            {
                ".json" => InJson(name, "", Parse(first), Parse(second)),
                ".jsonl" or ".gz" or ".parquet" => InRows(name, first, second),
                ".png" => whole,
                _ => InLines(name, first, second) ?? whole,
            };
        }
        catch (Exception error) when (error is JsonException or InputException)
        {
            return whole;
        }
    }

    private static JsonNode? Parse(string path) => JsonNode.Parse(File.ReadAllBytes(path));

    private static Disagreement? InRows(string name, string first, string second) =>
        InSequence(RowReader.Read(first), RowReader.Read(second), (at, a, b) =>
            InJson(name, $"row {at} ", a?.Fields, b?.Fields)
        );

    private static Disagreement? InLines(string name, string first, string second) =>
        InSequence(File.ReadLines(first), File.ReadLines(second), (at, a, b) =>
            a == b ? null : Differing(name, $"line {at}", a, b)
        );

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
        var below = (first, second) switch
        {
            (JsonObject a, JsonObject b) => KeysThatCount(name, a, b)
                .Select(key => InJson(name, $"{where}.{key}", a[key], b[key])),
            (JsonArray a, JsonArray b) => Enumerable
                .Range(0, Math.Max(a.Count, b.Count))
                .Select(at => InJson(name, $"{where}[{at}]", a.ElementAtOrDefault(at), b.ElementAtOrDefault(at))),
            _ when AreAlike(name, first, second) => [],
            _ => [Differing(name, where.Trim(), first?.ToJsonString(Json.Compact), second?.ToJsonString(Json.Compact))],
        };
        return below.FirstOrDefault(found => found is not null);
    }

    private static IEnumerable<string> KeysThatCount(string name, JsonObject first, JsonObject second)
    {
        var keys = first.Concat(second).Select(field => field.Key).Except(Incidental);
        if (name == RunFile)
        {
            return keys.Except(IncidentalToRun);
        }

        // The goal is compared itself, and its hash takes in the ids.
        return LeanIds.AreIn($"{first["goal_type"]}") ? keys.Except(["goal_type_sha256"]) : keys;
    }

    private static bool AreAlike(string name, JsonNode? first, JsonNode? second)
    {
        if (JsonNode.DeepEquals(first, second))
        {
            return true;
        }

        if (first?.GetValueKind() != JsonValueKind.String || second?.GetValueKind() != JsonValueKind.String)
        {
            return false;
        }

        var bothDone = $"{first}" is "ran" or "cached" && $"{second}" is "ran" or "cached";
        return (name == RunFile && bothDone) || LeanIds.AreAlike($"{first}", $"{second}");
    }

    private static Disagreement Differing(string name, string where, string? first, string? second)
    {
        var start = Math.Max(0, first.AsSpan().CommonPrefixLength(second) - (Shown / 2));
        return new(name, where, Excerpt(first, start), Excerpt(second, start));
    }

    private static string Excerpt(string? text, int start)
    {
        if (text is null)
        {
            return Absent;
        }

        var opening = start > 0 ? "…" : "";
        var closing = text.Length > start + Shown ? "…" : "";
        return opening + string.Concat(text[start..].EnumerateRunes().Take(Shown)) + closing;
    }
}
