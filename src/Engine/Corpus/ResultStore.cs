using System.Text.Json;
using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>Each input's result, under a key made of all that decided it. Processes can share the folder.</summary>
public sealed class ResultStore(string corpusFolder)
{
    private const int FormatVersion = 1;

    public static string KeyOf(
        ProofInput input,
        SourceText source,
        PolishOptions options,
        InstalledLean lean,
        LeanLimits limits
    ) =>
        Sha256.OfParts(
            ToolVersion.Number,
            ToolVersion.Revision,
            source.Hash,
            input.File,
            input.Corpus,
            JsonSerializer.Serialize(
                new
                {
                    options,
                    limits.MemoryMegabytes,
                    Module = lean.ModuleAt(input.Path),
                },
                Json.Compact
            ),
            lean.Toolchain.StampFor(source)
        );

    public bool Has(ProofInput input, string key) => Read(input)?.Key == key;

    public FileResult? Find(ProofInput input) => Read(input)?.Result;

    public void Store(ProofInput input, string key, FileResult result) =>
        Json.WriteLines(PathOf(input), [new Stored(FormatVersion, key, result)]);

    private string PathOf(ProofInput input) => input.Output(Path.Combine(corpusFolder, ".results"), ".result");

    private Stored? Read(ProofInput input)
    {
        try
        {
            return
                File.Exists(PathOf(input))
                && JsonSerializer.Deserialize<Stored>(File.ReadAllBytes(PathOf(input)), Json.Compact)
                    is { FormatVersion: FormatVersion } stored
                ? stored
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Stored(int FormatVersion, string Key, FileResult Result);
}
