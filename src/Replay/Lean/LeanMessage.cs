using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace LeanPolish.Replay;

/// <summary>A message of <c>lean --json</c>.</summary>
internal sealed partial record LeanMessage(int Line, string Severity, string Text)
{
    [JsonIgnore]
    public bool IsError => Severity == "error";

    /// <summary>This goes by the wording, since messages have had a <c>kind</c> only since late 2024.</summary>
    internal bool WarnsOfSorry => Severity == "warning" && SorryWarning().IsMatch(Text);

    public override string ToString() => $"line {Line}: {Text}";

    /// <returns>Null for a line that is no message.</returns>
    internal static LeanMessage? Parse(string line)
    {
        try
        {
            var fields = line.StartsWith('{') ? JsonNode.Parse(line) : null;
            return fields is null
                ? null
                : new((int?)fields["pos"]?["line"] ?? 0, $"{fields["severity"]}", $"{fields["data"]}");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\Adeclaration uses ['`]sorry")]
    private static partial Regex SorryWarning();
}
