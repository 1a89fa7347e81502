using System.Formats.Tar;
using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Cli.Tests;

/// <summary>The paper's own manifest, with a local Mathlib, and a hub that has one proof for each corpus.</summary>
internal sealed class MiniaturePaper(LoopbackHub hub, string fork, string pin)
{
    private const string Spare = "  have spare : 1 ≤ 2 := by decide\n";
    private const string PaperPin = "308445d7985027f538e281e18df29ca16ede2ba3";

    // Each shard, and the file that its rows name.
    private static readonly Dictionary<string, string> Files = new()
    {
        ["goedel"] = "goedel_workbook/goedel.lean",
        ["mathlib"] = "mathlib_optimization/Mathlib/Basic.lean",
        ["minif2f"] = "goedel_eval/minif2f_verified/amc12_2000_p5.lean",
        ["putnam_verified"] = "goedel_eval/putnam_verified/putnam.lean",
        ["putnam_bench"] = "putnam_bench_proofs/bourbaki-putnam/putnam.lean",
        ["putnam2025_per_file"] = "Putnam2025_AxiomProver/A1/solution.lean",
        ["putnam2025_pool"] = "Putnam2025_AxiomProver/A1/solution.lean",
    };

    /// <summary>The accepted rows of each shard.</summary>
    public Dictionary<string, List<JsonObject>> Accepted { get; } = Files.Keys.ToDictionary(name => name, RowsOf);

    /// <summary>Puts all that the manifest names on the hub.</summary>
    /// <returns>The manifest.</returns>
    public string Serve()
    {
        var manifest = File.ReadAllText(Path.Combine(Places.Root, "manifests", "paper.toml"));
        (string Pattern, string Replacement)[] changes =
        [
            (@"(?m)^(files|tokens|sha256\S*) = .*\n", ""),
            (@"""\.\./data""", "\"data\""),
            (@"(?m)^(release|dataset) = .*", $"$1 = \"{LoopbackHub.Dataset}\""),
            ("https://github.com", hub.Store),
            ("leanprover/lean4:v4.21.0", "first"),
            ("leanprover/lean4:v4.22.0", "second"),
            (@"mathlib = ""v4.22.0""", $"mathlib = \"{pin}\", mathlib_url = \"file://{fork}\""),
            ($"mathlib = \"{PaperPin}\"", $"mathlib = \"{pin}\"\nmathlib_url = \"file://{fork}\""),
            // The index of `exact?` takes longer to build than all the rest.
            (@"(?m)^profile = .*", "$0\nexact_sites = 0"),
        ];
        manifest = changes.Aggregate(manifest, (text, change) =>
            Regex.Replace(text, change.Pattern, change.Replacement)
        );

        manifest = Regex.Replace(manifest, @"(?<=name = ""(\w+)""(?s:.*?))\{ file = ""(\S+)"",.*\}", ServeShard);
        hub.Files["data/train-00000-of-00001.parquet"] = Encoding.UTF8.GetBytes(
            Lines([new() { ["problem_id"] = "goedel", ["full_proof"] = ProofOf("goedel") }])
        );
        foreach (Match address in Regex.Matches(manifest, $"{Regex.Escape(hub.Store)}/([^\"]+)"))
        {
            hub.Files[address.Groups[1].Value] = DownloadOf(address.Value);
        }

        return manifest;
    }

    private static string ProofOf(string name) =>
        $"import Mathlib\n\ntheorem {name} (a : Nat) : twice a = 2 * a := by\n{Spare}  exact twice_eq a\n";

    private static string Lines(IEnumerable<JsonObject> rows) =>
        string.Concat(rows.Select(row => JsonSerializer.Serialize(row, Json.Compact) + "\n"));

    /// <summary>The shard of miniF2F has the edits that the authors recorded, where their files are at hand.</summary>
    private static List<JsonObject> RowsOf(string shard)
    {
        var data = Path.Combine(Places.Upstream, "data");
        if (shard == "minif2f" && Directory.Exists(data))
        {
            var name = Path.GetFileName(Files[shard]);
            var counts = JsonNode.Parse(File.ReadAllText(Path.Combine(data, "expected-counts.json")))!;
            var recorded = counts["files"]![name]!["recorded"]!["edits"]!.AsArray();
            return InAuthorsForm(shard, SourceText.Read(Path.Combine(data, name)), [.. recorded.Cast<JsonObject>()]);
        }

        var source = SourceText.From(ProofOf(shard));
        var start = source.Bytes.IndexOf("  have"u8);
        JsonObject deletion = new()
        {
            ["type"] = RowTypes.DeadCodeRemoval,
            ["kind"] = "dead_have",
            ["start_byte"] = start,
            ["end_byte"] = start + Encoding.UTF8.GetByteCount(Spare),
            ["original"] = Spare,
            ["replacement"] = "",
            ["content_sha256"] = source.Hash,
        };
        return InAuthorsForm(shard, source, [deletion]);
    }

    private static List<JsonObject> InAuthorsForm(string shard, SourceText source, List<JsonObject> edits)
    {
        var rows = edits.ConvertAll(edit => new Row(edit));
        var before = TextSize.Of(source);
        var after = TextSize.Of(source.Splice(rows.Select(row => new Edit(row.Span!.Value, row.Replacement))));
        return rows.ConvertAll(row =>
        {
            var span = row.Span!.Value;
            var fields = new
            {
                SchemaVersion = 2,
                row.Type,
                row.Kind,
                Outcome = "accepted",
                File = Files[shard],
                Corpus = shard,
                StartByte = span.Start,
                EndByte = span.End,
                Line = source.LineOf(span.Start),
                row.Original,
                row.Replacement,
                AttemptId = $"{Files[shard]}:{span}",
                RankInAttempt = 1,
                GoalType = row.Replacement == "" ? "dead_code" : $"goal at {span}",
                GoalPretty = "",
                GoalState = "",
                Context = source.Context(span),
                Savings = span.Length - row.Replacement.Length,
                EditWidth = span.Length - Encoding.UTF8.GetByteCount(row.Replacement),
                TermSize = 0,
                BytesOriginal = before.Bytes,
                BytesShortened = after.Bytes,
                TokensOriginal = before.Tokens,
                TokensShortened = after.Tokens,
                LinesOriginal = before.Lines,
                LinesShortened = after.Lines,
                AxisOrig = "neutral",
                AxisRepl = "neutral",
                FailedTactics = new[] { "rfl" },
                FailedAttempts = new[]
                {
                    new
                    {
                        Tac = "rfl",
                        Err = "failed",
                        WallMs = 1,
                    },
                },
                GitSha = "unknown",
                MathlibRev = PaperPin,
                row.ContentSha256,
            };
            return JsonSerializer.SerializeToNode(fields, Json.Compact)!.AsObject();
        });
    }

    private static JsonObject SiblingOf(JsonObject winner)
    {
        var sibling = winner.DeepClone().AsObject();
        sibling["type"] = RowTypes.RejectedAttempt;
        sibling["outcome"] = "rejected";
        sibling["replacement"] = "rfl";
        sibling["rank_in_attempt"] = 2;
        return sibling;
    }

    private static byte[] DownloadOf(string address)
    {
        using var bytes = new MemoryStream();
        if (address.EndsWith(".tar.gz", StringComparison.Ordinal))
        {
            using var tar = new TarWriter(new GZipStream(bytes, CompressionLevel.Fastest));
            var content = new MemoryStream(Encoding.UTF8.GetBytes(ProofOf("mathlib")));
            var name = $"mathlib4-{PaperPin}/Mathlib/Basic.lean";
            tar.WriteEntry(new PaxTarEntry(TarEntryType.RegularFile, name) { DataStream = content });
        }
        else if (address.EndsWith(".zip", StringComparison.Ordinal))
        {
            using var zip = new ZipArchive(bytes, ZipArchiveMode.Create);
            using var entry = zip.CreateEntry("A1.lean").Open();
            entry.Write(Encoding.UTF8.GetBytes(ProofOf("seed")));
        }
        else
        {
            var list = Path.GetFileNameWithoutExtension(address);
            bytes.Write(Encoding.UTF8.GetBytes(Files.GetValueOrDefault(list, Files["putnam2025_pool"])));
        }

        return bytes.ToArray();
    }

    /// <summary>A stream that comes in parts has its rows in the last.</summary>
    /// <returns>The file's entry in the manifest.</returns>
    private string ServeShard(Match entry)
    {
        var (shard, file) = (entry.Groups[1].Value, entry.Groups[2].Value);
        var rows = file.Split('.')[0].Replace("_09", "") switch
        {
            RowStreams.Training => Accepted[shard],
            RowStreams.Rejected => Accepted[shard].ConvertAll(SiblingOf),
            _ => [],
        };
        hub.Files[$"shards/{shard}/{file}"] = LoopbackHub.Gzip(Lines(rows));
        return $"{{ file = \"{file}\", rows = {rows.Count}, sha256 = \"{Sha256.Of(Lines(rows))}\" }}";
    }
}
