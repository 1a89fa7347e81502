using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace LeanPolish.Engine;

/// <summary>What a file cost. This can differ a little from run to run, so it is kept apart from the rows.</summary>
internal sealed record FileTiming(string File, long WallMs, long? HeartbeatsOriginal, long? HeartbeatsShortened)
{
    /// <summary>With <see cref="Profile.Tidy"/>, the declarations that were edited.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<TidiedDeclaration>? Declarations { get; init; }
}

/// <summary>All that the engine made of one file.</summary>
/// <param name="Report">Its sizes, status and rows.</param>
/// <param name="Shortened">The final text, if it changed.</param>
/// <param name="Texts">The intermediate texts that rows name, by their path in the corpus folder.</param>
/// <param name="Pools">Its complete pools.</param>
/// <param name="Timing">What it cost.</param>
internal sealed record FileResult(
    FileReport Report,
    string? Shortened,
    IReadOnlyDictionary<string, string> Texts,
    IReadOnlyList<JsonObject> Pools,
    FileTiming Timing
)
{
    internal static FileResult Of(FileHistory history, Provenance provenance) =>
        new(
            FileReport.Of(history, provenance),
            history.HasNewText ? history.Final.Text : null,
            StoredTexts(history).ToDictionary(RowWriter.StoredName, text => text.Text),
            [.. history.Pools.Select(pool => PoolWriter.Record(pool, history.Source, provenance))],
            new(provenance.Input.File, history.WallMs, history.HeartbeatsOriginal, history.HeartbeatsShortened)
            {
                Declarations =
                    provenance.Options.Profile == Profile.Tidy
                        ? history.Tidied.GetValueOrDefault(history.BeforeLayout.Hash, [])
                        : null,
            }
        );

    private static IEnumerable<SourceText> StoredTexts(FileHistory history)
    {
        var afterRepairs = history.Repairs.Layers.Select(layer => layer.Result);
        return afterRepairs.Concat(history.Layers.Skip(1).Select(layer => layer.Base)).DistinctBy(text => text.Hash);
    }
}
