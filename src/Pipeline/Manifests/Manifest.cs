using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Pipeline;

/// <summary>A manifest that has been read and checked.</summary>
/// <param name="Name">What the user called it.</param>
/// <param name="Sha256">The hash of its text.</param>
/// <param name="File">Its settings. Each corpus has the shared <c>[lean]</c> and <c>[polish]</c> under its own.</param>
/// <param name="Data">The folder from which its paths start.</param>
internal sealed record Manifest(string Name, string Sha256, ManifestFile File, string Data)
{
    private static readonly string[] Inherited = ["lean", "polish"];

    public IReadOnlyList<CorpusVariant> Corpora { get; } = [.. File.Corpus.SelectMany(CorpusVariant.Of)];

    public static Manifest Parse(string name, string text, string folder)
    {
        var toml = new TomlFile(name, text);
        RequireVersion(toml);
        new LeanOptionTables(toml).Flatten();
        SetDefaultsForSamples(toml.Root);

        var written = toml.Bind<ManifestFile>();
        new ManifestRules(toml).Check(written);

        var tables = (toml.Root["corpus"]?.AsArray() ?? []).Select(corpus => WithSharedTables(corpus!, toml.Root));
        var corpora = tables
            .Select(table => table.Deserialize<CorpusEntry>(ManifestKeys.Options)!)
            .Select(WithLeanOptions);
        var file = written with { Corpus = [.. corpora] };
        return new Manifest(name, Core.Sha256.Of(text), file, FileList.Resolve(folder, file.Data));
    }

    public string PathOf(string path) => FileList.Resolve(Data, path);

    /// <summary>Proofs that a model will learn from should be short and still read well.</summary>
    private static void SetDefaultsForSamples(JsonObject root)
    {
        if (root.ContainsKey("samples") && (root["polish"] ??= new JsonObject()) is JsonObject polish)
        {
            polish["profile"] ??= "clean";
            polish["fixpoint"] ??= true;
        }
    }

    /// <summary>This comes first, since another version's keys would be reported as misspelled.</summary>
    private static void RequireVersion(TomlFile toml)
    {
        var version = toml.Root["version"] as JsonValue;
        if (version is not null && version.TryGetValue(out long number) && number != ManifestFile.FormatVersion)
        {
            throw toml.Error(
                version,
                $"this tool reads manifests of version {ManifestFile.FormatVersion}, not {number}. "
                    + "Update the tool, or the manifest."
            );
        }
    }

    /// <summary>Gathers the corpus's Lean options in its polish options, where every stage looks for them.</summary>
    private static CorpusEntry WithLeanOptions(CorpusEntry corpus)
    {
        // Sorted, so that their order in the manifest changes no stage's key.
        var all = new SortedDictionary<string, string>(StringComparer.Ordinal);
        var shared = corpus.Polish.LeanOptions ?? new Dictionary<string, string>();
        foreach (var (name, value) in shared.Concat(corpus.LeanOptions))
        {
            all[name] = value;
        }

        return corpus with
        {
            Polish = corpus.Polish with { LeanOptions = all.Count == 0 ? null : all },
        };
    }

    /// <summary>A copy of a corpus's table, with the shared keys that it does not set itself.</summary>
    private static JsonNode WithSharedTables(JsonNode corpus, JsonObject root)
    {
        var copy = corpus.DeepClone();
        foreach (var name in Inherited)
        {
            if (root[name] is not JsonObject shared)
            {
                continue;
            }

            copy[name] ??= new JsonObject();
            foreach (var (key, value) in shared)
            {
                copy[name]![key] ??= value!.DeepClone();
            }
        }

        return copy;
    }
}
