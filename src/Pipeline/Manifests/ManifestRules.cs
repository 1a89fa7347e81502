using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>
/// What a manifest must satisfy beyond the names and kinds of its keys. It is all checked before any work starts.
/// </summary>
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
        if (file is { Corpus: [], Samples: null })
        {
            throw toml.Error(toml.Root, "corpus", "there is no corpus. Add a [[corpus]] with a name and a path.");
        }

        if (file is { Corpus: not [], Samples: not null })
        {
            throw toml.Error(
                toml.Root,
                "samples",
                "a release is of corpora or of samples. Give each its own manifest."
            );
        }

        if (file is { Samples: null, Curate.Validation: false })
        {
            throw toml.Error(
                toml.Root,
                "curate",
                "edit rows always get the paper's validation split. Remove `validation`."
            );
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (corpus, table) in file.Corpus.Zip(TablesIn(toml.Root["corpus"])))
        {
            CheckNames(corpus, table, names);
            CheckSources(corpus, table);
        }

        foreach (var (download, table) in file.Download.Zip(TablesIn(toml.Root["download"])))
        {
            CheckDownload(download, table);
        }
    }

    private static bool StaysInside(string path)
    {
        var parts = path.Split('/', '\\');
        var isRelative = !Path.IsPathRooted(path.Replace('\\', '/'));
        return isRelative && !parts.Contains("..") && parts.Any(part => part is not ("" or "."));
    }

    /// <summary>What is wrong with a value, by the name of its key in any table. Null if nothing is.</summary>
    private static string? ProblemOf(string key, JsonNode? value) =>
        key switch
        {
            _ when AboveZero.Contains(key) && NumberOf(value) is not (> 0 and <= MostOfAnything) =>
                $"`{key}` must be above 0 and at most {MostOfAnything}.",
            "max_jaccard" or "near_threshold" when NumberOf(value) is not <= 1 =>
                $"`{key}` must be a fraction up to 1, not a percentage.",
            "toolchain" or "mathlib" when !Pin().IsMatch($"{value}") =>
                $"`{key}` must be a version or a revision, without spaces.",
            "mathlib_url" when !GitUrl().IsMatch($"{value}") =>
                "`mathlib_url` must be the address of a git repository, such as https://github.com/OWNER/mathlib4.",
            "menu" when value is not JsonArray { Count: > 0 } =>
                "the menu is empty. List its tactics, or set skip_phase1.",
            "sha256" when !AreHashes(value) => "a SHA-256 is 64 hexadecimal digits. Copy it again.",
            _ => null,
        };

    private static double? NumberOf(JsonNode? value) =>
        double.TryParse(value?.ToJsonString(), out var number) ? number : null;

    /// <summary>One hash, or a table of them by file name.</summary>
    private static bool AreHashes(JsonNode? value)
    {
        var hashes = value is JsonObject byName ? byName.Select(entry => entry.Value) : [value];
        return hashes.All(hash => Hash().IsMatch($"{hash}"));
    }

    private static IEnumerable<JsonObject> TablesIn(JsonNode? value) =>
        value switch
        {
            JsonObject table => [table],
            JsonArray items => items.OfType<JsonObject>(),
            _ => [],
        };

    [GeneratedRegex(@"\A\w[\w.-]*\z")]
    private static partial Regex CorpusName();

    [GeneratedRegex(@"\A[0-9a-fA-F]{64}\z")]
    private static partial Regex Hash();

    [GeneratedRegex(@"\A\w[\w./:+-]*\z")]
    private static partial Regex Pin();

    [GeneratedRegex(@"\A((https?|ssh|file)://|git@)[\w./:@%+~-]+\z")]
    private static partial Regex GitUrl();

    private void CheckValues(JsonObject table)
    {
        foreach (var (key, value) in table)
        {
            if (ProblemOf(key, value) is { } problem)
            {
                throw toml.Error(table, key, problem);
            }

            foreach (var inner in TablesIn(value))
            {
                CheckValues(inner);
            }
        }
    }

    /// <summary>Adds the names of the corpus and its variants to those that are taken.</summary>
    private void CheckNames(CorpusEntry corpus, JsonObject table, HashSet<string> taken)
    {
        if (!CorpusName().IsMatch(corpus.Name))
        {
            var problem = $"'{corpus.Name}' cannot name a folder. Use letters, digits, '_', '-' and '.'.";
            throw toml.Error(table, "name", problem);
        }

        var unknown = corpus.Variants.Except(CorpusVariant.Variants.Keys).FirstOrDefault();
        if (unknown is not null)
        {
            var nearest = ManifestKeys.Nearest(unknown, CorpusVariant.Variants.Keys);
            throw toml.Error(table, "variants", $"there is no variant `{unknown}`. The nearest is `{nearest}`.");
        }

        foreach (var variant in CorpusVariant.Of(corpus))
        {
            if (!taken.Add(variant.Name))
            {
                var problem = $"'{corpus.Name}' or one of its variants comes twice. Give each corpus its own name.";
                throw toml.Error(table, "name", problem);
            }
        }
    }

    private void CheckSources(CorpusEntry corpus, JsonObject table)
    {
        if (corpus.Source == CorpusSource.Release && corpus.Shards.Count == 0)
        {
            throw toml.Error(table, "source", "a corpus taken as released needs `shards`. List them.");
        }

        if (!corpus.Shards.All(shard => CorpusName().IsMatch(shard.File)))
        {
            throw toml.Error(table, "shards", "a shard's `file` is a name without a folder. Leave the folder out.");
        }

        if (corpus.RichIn is not null && corpus.Sample is null)
        {
            throw toml.Error(table, "rich_in", "`rich_in` chooses a sample. Give its size as `sample`.");
        }
    }

    private void CheckDownload(DownloadEntry download, JsonObject table)
    {
        var isOnHub = download is { Url: null, Dataset: not null, File: not null };
        var isOnWeb = download is { Url: not null, Dataset: null, File: null };
        if (!isOnHub && !isOnWeb)
        {
            throw toml.Error(table, "url", "give either `url`, or `dataset` and `file`.");
        }

        if (download.Url is not null && Hub.WebAddress(download.Url) is null)
        {
            throw toml.Error(table, "url", "this is not a web address. Start it with https://.");
        }

        if (!StaysInside(download.To))
        {
            throw toml.Error(table, "to", "`to` must lie below the data folder. Give a relative path without `..`.");
        }
    }
}
