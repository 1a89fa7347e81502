using System.Text;
using System.Text.Json.Nodes;

namespace LeanPolish.Replay.Tests;

/// <summary>One source in a scratch folder, and rows made by naming the text that they replace.</summary>
internal sealed class Rig : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<JsonObject> rows = [];
    private readonly string source;

    public Rig(string source) => Source = scratch.Write("Case.lean", this.source = source);

    public string Source { get; }

    public string Folder => scratch.Root;

    public ReplaySummary? Summary { get; private set; }

    /// <summary>Adds a row that replaces the first occurrence of a text.</summary>
    public JsonObject Add(string original, string replacement, string type = RowTypes.TacticReplacement)
    {
        var start = Encoding.UTF8.GetByteCount(source[..source.IndexOf(original, StringComparison.Ordinal)]);
        rows.Add(
            new()
            {
                ["type"] = type,
                ["file"] = "Case.lean",
                ["start_byte"] = start,
                ["end_byte"] = start + Encoding.UTF8.GetByteCount(original),
                ["original"] = original,
                ["replacement"] = replacement,
            }
        );
        return rows[^1];
    }

    public async Task<List<Row>> ReplayAsync(ReplayOptions options)
    {
        Json.WriteLines(scratch.PathOf("rows.jsonl"), rows);
        Summary = await Replayer.RunAsync(
            [scratch.PathOf("rows.jsonl")],
            scratch.PathOf("out"),
            options with
            {
                Roots = [Folder],
            },
            default
        );
        return [.. RowReader.Read(scratch.PathOf("out/rows.kernel_verified.jsonl"))];
    }

    public async Task<string[]> VerdictsAsync(ReplayOptions options) =>
        [.. (await ReplayAsync(options)).Select(row => row.Text("kernel_verdict"))];

    public void Dispose() => scratch.Dispose();
}
