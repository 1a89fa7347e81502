using System.Text.Json;

namespace LeanPolish.Engine;

/// <summary>Each input's result, under a key made of all that decided it. Processes can share the folder.</summary>
internal sealed class ResultStore(string corpusFolder)
{
    private const int FormatVersion = 1;

    private readonly string folder = Path.Combine(corpusFolder, ".results");

    public static string KeyOf(
        ProofInput input,
        SourceText source,
        PolishOptions options,
        InstalledLean lean,
        LeanLimits limits
    )
    {
        var settings = new
        {
            options,
            limits.MemoryMegabytes,
            input.EarlierVersion,
            Module = lean.ModuleAt(input.Path),
        };
        return Sha256.OfParts(
            $"{Polisher.EngineVersion}",
            source.Hash,
            input.File,
            input.Corpus,
            JsonSerializer.Serialize(settings, Json.Compact),
            lean.Toolchain.StampFor(source)
        );
    }

    public bool Has(ProofInput input, string key) => Read(input)?.Key == key;

    /// <summary>Whether the result with this key is there, and trying again could not give a better one.</summary>
    public bool HasFinal(ProofInput input, string key) =>
        Read(input) is { } stored && stored.Key == key && stored.Result.Report.IsFinal;

    public FileResult? Find(ProofInput input) => Read(input)?.Result;

    public void Store(ProofInput input, string key, FileResult result, PolishOptions? options = null) =>
        Json.WriteLines(PathOf(input), [new Stored(FormatVersion, key, result, options)]);

    internal PolishOptions? OptionsOf(ProofInput input) => Read(input)?.Options;

    /// <summary>Where Lean's answers are kept while an input has no result.</summary>
    internal string JournalOf(ProofInput input) => input.Output(folder, ".journal");

    private string PathOf(ProofInput input) => input.Output(folder, ".result");

    private Stored? Read(ProofInput input)
    {
        if (!File.Exists(PathOf(input)))
        {
            return null;
        }

        try
        {
            var stored = JsonSerializer.Deserialize<Stored>(File.ReadAllBytes(PathOf(input)), Json.Compact);
            return stored?.FormatVersion == FormatVersion ? stored : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private sealed record Stored(int FormatVersion, string Key, FileResult Result, PolishOptions? Options);
}
