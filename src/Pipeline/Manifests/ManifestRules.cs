using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using LeanPolish.Core;

namespace LeanPolish.Pipeline;

/// <summary>What a manifest must satisfy beyond the names and kinds of its keys. It is all checked before any work starts.</summary>
internal sealed partial class ManifestRules(TomlFile toml)
{
    private const int MostOfAnything = 2_000_000;

    private static readonly string[] AboveZero =
    [
        "threads",
        "memory_mb",
        "max_rounds",
        "menu_heartbeats",
        "exact_heartbeats",
        "max_slowdown",
        "timeout_seconds",
        "sample",
        "cpus",
        "concurrency",
        "tasks",
        "poll_seconds",
        "near_threshold",
    ];

    public void Check(ManifestFile file)
    {
        CheckValues(toml.Root);
        Require(
            file.Corpus.Count > 0,
            toml.Root,
            "corpus",
            "there is no corpus. Add a [[corpus]] with a name and a path."
        );
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (corpus, node) in file.Corpus.Zip(toml.Root["corpus"]!.AsArray()))
        {
            CheckCorpus(corpus, node!, names);
        }

        foreach (var (download, node) in file.Download.Zip(toml.Root["download"]?.AsArray() ?? []))
        {
            Require(
                download
                    is { Url: null, Dataset: not null, File: not null }
                        or { Url: not null, Dataset: null, File: null },
                node,
                "url",
                "give either `url`, or `dataset` and `file`."
            );
            Require(
                download.Url is null || Hub.WebAddress(download.Url) is not null,
                node,
                "url",
                "this is not a web address. Start it with https://."
            );
            Require(
                StaysInside(download.To),
                node,
                "to",
                "`to` must lie below the data folder. Give a relative path without `..`."
            );
        }
    }

    private static bool StaysInside(string path) =>
        !Path.IsPathRooted(path.Replace('\\', '/'))
        && path.Split('/', '\\') is var parts
        && !parts.Contains("..")
        && parts.Any(part => part is not ("" or "."));

    [GeneratedRegex(@"\A\w[\w.-]*\z")]
    private static partial Regex CorpusName();

    [GeneratedRegex(@"\A[0-9a-fA-F]{64}\z")]
    private static partial Regex Hash();

    [GeneratedRegex(@"\A\w[\w./:+-]*\z")]
    private static partial Regex Pin();

    private void CheckCorpus(CorpusEntry corpus, JsonNode node, HashSet<string> names)
    {
        Require(
            CorpusName().IsMatch(corpus.Name),
            node,
            "name",
            $"'{corpus.Name}' cannot name a folder. Use letters, digits, '_', '-' and '.'."
        );
        if (corpus.Variants.FirstOrDefault(variant => !CorpusVariant.Variants.ContainsKey(variant)) is { } unknown)
        {
            throw toml.Error(
                node,
                "variants",
                $"there is no variant `{unknown}`. The nearest is `{TomlBinding.Nearest(unknown, CorpusVariant.Variants.Keys)}`."
            );
        }

        Require(
            CorpusVariant.Of(corpus).All(own => names.Add(own.Name)),
            node,
            "name",
            $"'{corpus.Name}' or one of its variants comes twice. Give each corpus its own name."
        );
        Require(
            corpus.Source == CorpusSource.Inputs || corpus.Shards.Count > 0,
            node,
            "source",
            "a corpus taken as released needs `shards`. List them."
        );
        Require(
            corpus.Shards.All(shard => CorpusName().IsMatch(shard.File)),
            node,
            "shards",
            "a shard's `file` is a name without a folder. Leave the folder out."
        );
        Require(
            corpus.RichIn is null || corpus.Sample is not null,
            node,
            "rich_in",
            "`rich_in` chooses a sample. Give its size as `sample`."
        );
    }

    private void CheckValues(JsonObject table)
    {
        foreach (var (key, value) in table)
        {
            var number = double.TryParse(value is JsonValue ? value.ToJsonString() : "", out var parsed)
                ? parsed
                : (double?)null;
            Require(
                !AboveZero.Contains(key) || number is > 0 and <= MostOfAnything,
                table,
                key,
                $"`{key}` must be above 0 and at most {MostOfAnything}."
            );
            Require(
                key is not ("max_jaccard" or "near_threshold") || number <= 1,
                table,
                key,
                $"`{key}` must be a fraction up to 1, not a percentage."
            );
            Require(
                key is not ("toolchain" or "mathlib") || Pin().IsMatch($"{value}"),
                table,
                key,
                $"`{key}` must be a version or a revision, without spaces."
            );
            Require(
                key is not "menu" || value is JsonArray and [_, ..],
                table,
                key,
                "the menu is empty. List its tactics, or set skip_phase1."
            );
            var hashes =
                key != "sha256" ? []
                : value is JsonObject byName ? byName.Select(entry => entry.Value)
                : [value];
            Require(
                hashes.All(hash => Hash().IsMatch($"{hash}")),
                table,
                key,
                "a SHA-256 is 64 hexadecimal digits. Copy it again."
            );
            foreach (var inner in (value is JsonArray items ? items.AsEnumerable() : [value]).OfType<JsonObject>())
            {
                CheckValues(inner);
            }
        }
    }

    private void Require(bool holds, JsonNode? table, string key, string problem)
    {
        if (!holds)
        {
            throw toml.Error(table, key, problem);
        }
    }
}
