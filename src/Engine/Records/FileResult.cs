using System.Text.Json.Nodes;

namespace LeanPolish.Engine;

/// <summary>What a file cost. These figures can differ a little from run to run, so they are kept apart from its records.</summary>
public sealed record FileTiming(string File, long WallMs, long? HeartbeatsOriginal, long? HeartbeatsShortened);

/// <summary>All that the engine made of one file.</summary>
/// <param name="Report">Its sizes, status and rows.</param>
/// <param name="Shortened">The final text, if it changed.</param>
/// <param name="Texts">The intermediate texts that rows name, by their path in the corpus folder.</param>
/// <param name="Pools">Its complete pools.</param>
/// <param name="Timing">What it cost.</param>
public sealed record FileResult(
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
            history.Layers.Count > 0 ? history.Final.Text : null,
            history.Layers.Skip(1).ToDictionary(layer => RowWriter.StoredName(layer.Base), layer => layer.Base.Text),
            [.. history.Pools.Select(pool => PoolWriter.Record(pool, history.Source, provenance))],
            new(provenance.Input.File, history.WallMs, history.HeartbeatsOriginal, history.HeartbeatsShortened)
        );
}
