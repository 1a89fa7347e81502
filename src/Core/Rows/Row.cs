using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>One record in the authors' schema 2. Unknown keys are kept, and missing and null read alike.</summary>
public sealed class Row(JsonObject fields)
{
    public const int SchemaVersion = 2;

    public JsonObject Fields { get; } = fields;

    /// <summary>The file that the row was read from, for messages.</summary>
    public string Origin { get; init; } = "";

    /// <summary>The row's line in <see cref="Origin"/>, or its position there if the format has no lines.</summary>
    public long OriginLine { get; init; }

    public string Type => Text("type");

    public string Kind => Text("kind");

    public string Outcome => Text("outcome");

    public string File => Text("file");

    public string Corpus => Text("corpus");

    public string Original => Text("original");

    public string Replacement => Text("replacement");

    public string AttemptId => Text("attempt_id");

    public string GoalType => Text("goal_type");

    public string GoalState => Text("goal_state");

    public string GoalPretty => Text("goal_pretty");

    public string ContentSha256 => Text("content_sha256");

    /// <summary>Shared by edits that are valid only together; empty for an edit that stands alone.</summary>
    public string GroupId => Text("group_id");

    /// <summary>The stored text that the row is exact against; empty if that is the input itself.</summary>
    public string BaseFile => Text("base_file");

    /// <summary>Whether its file is an output of the linter baseline that was taken for an input.</summary>
    internal bool IsLinterOutput => File.EndsWith("_linter.lean", StringComparison.OrdinalIgnoreCase);

    /// <summary>The span, or null unless both offsets are integers with 0 ≤ start ≤ end.</summary>
    public ByteSpan? Span =>
        (Number("start_byte"), Number("end_byte")) is (>= 0 and var start, <= int.MaxValue and var end) && start <= end
            ? new ByteSpan((int)start, (int)end)
            : null;

    /// <summary>A string field; empty if it is missing, null or of another type.</summary>
    public string Text(string key) => Fields[key] is JsonValue value && value.TryGetValue(out string? text) ? text : "";

    /// <summary>
    /// An integer field, also when a data frame wrote it as <c>12.0</c> or <c>"12"</c>; otherwise null.
    /// </summary>
    public long? Number(string key) =>
        Fields[key] is JsonValue value
        && decimal.TryParse(
            value.GetValueKind() == JsonValueKind.String ? Text(key) : value.ToJsonString(),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out var number
        )
        && decimal.IsInteger(number)
        && number is >= long.MinValue and <= long.MaxValue
            ? (long)number
            : null;
}
