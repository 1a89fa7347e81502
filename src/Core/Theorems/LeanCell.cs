using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Core;

/// <summary>Takes the texts out of a cell, which may hold one, a list or a chat.</summary>
internal static partial class LeanCell
{
    private static readonly string[] TextKeys = ["content", "value", "text", "full_proof", "code", "proof"];

    public static bool IsChat(JsonNode? cell) =>
        Unpacked(cell) is JsonArray turns && turns.Any(turn => Role(turn) != "");

    public static bool IsList(JsonNode cell) => Unpacked(cell) is JsonArray && !IsChat(cell);

    /// <summary>The Lean that a cell states, or nothing. In a chat, that is what the user last gave to be proved.</summary>
    public static string Statement(JsonNode? cell)
    {
        if (Unpacked(cell) is not JsonArray items)
        {
            return LeanBlock.Prompted(TextOf(cell));
        }

        return items
            .Where(item => !IsAnswer(item) && Role(item) != "system")
            .Select(item => LeanBlock.Prompted(TextOf(item)))
            .LastOrDefault(lean => lean.Length > 0, "");
    }

    /// <summary>One text for each proof, and at least one. A chat gives its last answer that has a block of code.</summary>
    public static List<string> Answers(JsonNode? cell)
    {
        var value = Unpacked(cell);
        if (value is not JsonArray { Count: > 0 } items)
        {
            return [TextOf(value)];
        }

        if (!IsChat(items))
        {
            return [.. items.Select(item => Answers(item)[^1])];
        }

        var answers = items.Where(IsAnswer).Select(TextOf).ToList();
        return [answers.FindLast(LeanBlock.HasFence) ?? answers.LastOrDefault("")];
    }

    /// <summary>A list's items are joined, as for a header given as its lines.</summary>
    public static string TextOf(JsonNode? cell) =>
        cell switch
        {
            JsonArray parts => string.Join('\n', parts.Select(TextOf)),
            JsonObject record => TextOf(TextKeys.Select(key => record[key]).FirstOrDefault(text => text is not null)),
            _ => cell?.ToString().Replace("\r\n", "\n", StringComparison.Ordinal) ?? "",
        };

    /// <summary>Every string in a cell, however deep.</summary>
    public static IEnumerable<string> AllTexts(JsonNode? cell) =>
        Unpacked(cell) switch
        {
            JsonArray items => items.SelectMany(AllTexts),
            JsonObject record => record.SelectMany(member => AllTexts(member.Value)),
            var text => [TextOf(text)],
        };

    private static string Role(JsonNode? turn) =>
        turn is JsonObject record ? (record["role"] ?? record["from"])?.ToString() ?? "" : "";

    private static bool IsAnswer(JsonNode? turn) => Role(turn) is "assistant" or "gpt" or "model";

    /// <summary>CSV has no lists, so they come as text: in JSON, or as Python prints them.</summary>
    private static JsonNode? Unpacked(JsonNode? cell)
    {
        if (
            cell is not JsonValue
            || cell.ToString() is not (['[', '"' or '\'' or '{' or ']', ..] and [.., ']'] and var text)
        )
        {
            return cell;
        }

        try
        {
            return JsonNode.Parse(QuotedText().Replace(text, match => AsJsonString(match.Value)));
        }
        catch (JsonException)
        {
            return cell;
        }
    }

    private static string AsJsonString(string quoted)
    {
        var inner = EscapeOrQuote()
            .Replace(quoted[1..^1], match => match.Value switch
                {
                    "\"" => "\\\"",
                    "\\'" => "'",
                    "\\x" => "\\u00",
                    var other => other,
                });
        return $"\"{inner}\"";
    }

    [GeneratedRegex(
        """
            "(?>[^"\\]+|\\.)*"|'(?>[^'\\]+|\\.)*'
            """
    )]
    private static partial Regex QuotedText();

    [GeneratedRegex("\\\\.|\"")]
    private static partial Regex EscapeOrQuote();
}
