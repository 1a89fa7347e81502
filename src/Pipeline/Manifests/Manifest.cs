using System.Text.Json.Nodes;
using LeanPolish.Core;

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
        if (
            toml.Root["version"] is JsonValue version
            && version.TryGetValue(out long number)
            && number != ManifestFile.FormatVersion
        )
        {
            throw toml.Error(
                version,
                $"this tool reads manifests of version {ManifestFile.FormatVersion}, not {number}. Update the tool, or the manifest."
            );
        }

        var file = toml.Bind<ManifestFile>(toml.Root);
        new ManifestRules(toml).Check(file);
        var corpora = toml.Root["corpus"]!
            .AsArray()
            .Select(corpus => toml.Bind<CorpusEntry>(Inherit(corpus!.DeepClone(), toml.Root)));
        return new(
            name,
            Core.Sha256.Of(text),
            file with
            {
                Corpus = [.. corpora],
            },
            FileList.Resolve(folder, file.Data)
        );
    }

    public string PathOf(string path) => FileList.Resolve(Data, path);

    private static JsonNode Inherit(JsonNode corpus, JsonObject root)
    {
        foreach (var table in Inherited)
        {
            foreach (var (key, value) in root[table]?.AsObject() ?? [])
            {
                (corpus[table] ??= new JsonObject())[key] ??= value!.DeepClone();
            }
        }

        return corpus;
    }
}
