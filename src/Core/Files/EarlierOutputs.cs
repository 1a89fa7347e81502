using System.IO.Enumeration;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>
/// Recognises the tool's files in a folder that has no list of them: one that version 0.1.0 wrote, or one that was
/// copied without its hidden files.
/// </summary>
internal static class EarlierOutputs
{
    private const string Manifest = "shards/MANIFEST.json";
    private const string Report = "_report.json";
    private const string Shortened = "_shortened.lean";

    private static readonly Sign[] Signs =
    [
        new("all", "run.json", "\"tool_revision\"", "bundled/*.lean", "bundled/*.jsonl.gz", "bundled/*/lean-toolchain"),
        new("audit", "leakage.json", "\"overlaps\"", "leaks.csv", "leaks.html", "bad_rows.jsonl"),
        new("edit", "edit/*.summary.json", "\"method\"", "edit/*.jsonl"),
        new("elaborate", StatedTheorem.KeysFile, "\"statement_sha256\""),
        new(
            "hybrid",
            "hybrid/*.summary.json",
            "\"method\"",
            "hybrid/*.jsonl",
            "hybrid/*.lean",
            "self_training/*.jsonl"
        ),
        new("learn", "summary.json", "\"controls\""),
        new("learn", "rank/summary.json", "\"training_pools\"", "rank/pools/*.jsonl", "rank/scores/scores.jsonl"),
        new("polish", "inputs/.from-table", "", "inputs/*.lean", "*_shortened.json*", "*_shortened.parquet"),
        new("polish", "inputs/.from-table", "", "*_shortened.?sv*"),
        new("polish", "tidy.md", "| File | Declaration | Tokens before |"),
        new("polish", "optimization_report.json", "\"format_version\"", "training_pairs.jsonl", "rejected_pairs.jsonl"),
        new("polish", "optimization_report.json", "\"format_version\"", "l2_detections.jsonl", "pools.jsonl"),
        new("polish", "optimization_report.json", "\"format_version\"", "rl_training_data.jsonl", "timings.jsonl"),
        new("replay", "*.kernel_summary.json", "\"not_holding\"", "*.kernel_verified.jsonl"),
        new("report", "cells.csv", "table,row,column,", "text_cells.csv", "index.html", "tables/*", "figures/*"),
        new("report", "cells.csv", "table,row,column,", "notes.md", "examples.md", "examples.tex", "report.tex"),
        new("verify", "verify_summary.json", "\"pass_at_k\"", "verified.jsonl"),
    ];

    /// <param name="folder">The output folder.</param>
    /// <param name="writer">The command whose files are wanted.</param>
    /// <param name="listed">Files of other commands.</param>
    public static IEnumerable<WrittenFile> Find(string folder, string writer, IEnumerable<WrittenFile> listed)
    {
        if (writer == "curate")
        {
            return OfRelease(folder);
        }

        var visible = FolderContent.Files(folder, enters: name => name[0] != '.');
        var names = visible.Except(listed.Select(file => file.Name)).ToList();
        var signed = Signs.Where(sign => sign.Writer == writer).SelectMany(sign => sign.Find(folder, names));
        var ofProofs = writer == "polish" ? names.SelectMany(name => OfProof(folder, name)) : [];
        return signed.Concat(ofProofs).Distinct().Select(name => WrittenFile.Of(folder, name) with { Assumed = true });
    }

    /// <summary>A release's manifest has the hash of every other file, so nothing has to be assumed.</summary>
    private static IEnumerable<WrittenFile> OfRelease(string folder)
    {
        var manifest = ObjectIn(Path.Combine(folder, Manifest));
        if ($"{manifest["generator"]}" != "LeanPolish" || manifest["files"] is not JsonObject files)
        {
            return [];
        }

        return files
            .Where(file => Folders.StaysInside(file.Key) && file.Value is JsonObject)
            .Select(file => new WrittenFile(file.Key, $"{file.Value!["sha256"]}"))
            .Append(WrittenFile.Of(folder, Manifest));
    }

    /// <summary>A file's report, and its shortened text if that still has the size which the report gives.</summary>
    private static string[] OfProof(string folder, string name)
    {
        var report = name.EndsWith(Report, StringComparison.Ordinal) ? ObjectIn(Path.Combine(folder, name)) : [];
        if (!report.ContainsKey("format_version") || !report.ContainsKey("content_sha256"))
        {
            return [];
        }

        var text = name[..^Report.Length] + Shortened;
        var file = new FileInfo(Path.Combine(folder, text));
        var wasWritten = $"{report["status"]}" is "shortened" or "repaired";
        return wasWritten && file.Exists && $"{file.Length}" == $"{report["bytes_shortened"]}" ? [name, text] : [name];
    }

    private static JsonObject ObjectIn(string path)
    {
        try
        {
            return JsonNode.Parse(File.ReadAllBytes(path)) as JsonObject ?? [];
        }
        catch (Exception error) when (error is IOException or JsonException)
        {
            return [];
        }
    }

    /// <summary>
    /// A file whose name and content show that a command has written here, and what it wrote with it.
    /// </summary>
    private sealed record Sign(string Writer, string Pattern, string Content, params string[] Companions)
    {
        public IEnumerable<string> Find(string folder, List<string> names)
        {
            var signs = names.FindAll(name => Matches(Pattern, name) && HasContent(Path.Combine(folder, name)));
            return signs is [] ? [] : signs.Concat(names.Where(name => Companions.Any(one => Matches(one, name))));
        }

        private static bool Matches(string pattern, string name) =>
            FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);

        private bool HasContent(string path) =>
            Content == "" || File.ReadLines(path).Any(line => line.Contains(Content, StringComparison.Ordinal));
    }
}
