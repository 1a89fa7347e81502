using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Report;

/// <summary>One of the authors' result files, JSON or Markdown.</summary>
internal sealed partial class SavedFile(string file)
{
    private const decimal Largest = 1e12m;

    private readonly JsonObject? json = file.EndsWith(".json", StringComparison.Ordinal)
        ? JsonFile.Read(file).Fields
        : null;

    private readonly List<string[]> firstTable = file.EndsWith(".md", StringComparison.Ordinal)
        ? FirstTableOf(file)
        : [];

    /// <summary>
    /// Evaluates places joined by <c>plus</c>, <c>minus</c>, <c>times</c> or <c>percent of</c>, left to right.
    /// A place is keys joined by <c>|</c>: of JSON, or the row and column of the first Markdown table.
    /// </summary>
    public decimal Read(string path)
    {
        var parts = Operator().Split(path);
        var value = At(parts[0]);
        for (var i = 1; i < parts.Length; i += 2)
        {
            var operand = At(parts[i + 1]);

            // A product turns a share saved as a double back into its count, so the double's error is rounded away.
            value = parts[i] switch
            {
                "plus" => value + operand,
                "minus" => value - operand,
                "times" => Math.Round(value * operand, 2),
                _ => Math.Round(value * operand / 100, 2),
            };
        }

        return value;
    }

    [GeneratedRegex(" (plus|minus|times|percent of) ")]
    private static partial Regex Operator();

    [GeneratedRegex(@"\((-?[\d,]+);")]
    private static partial Regex SavedTokens();

    private static List<string[]> FirstTableOf(string file)
    {
        var lines = TextFile.Read(file).Split('\n', StringSplitOptions.TrimEntries);
        var table = lines.SkipWhile(line => !line.StartsWith('|')).TakeWhile(line => line.StartsWith('|'));
        return [.. table.Select(line => line.Trim('|').Split('|', StringSplitOptions.TrimEntries))];
    }

    private static JsonNode? Step(JsonNode? node, string key) =>
        node switch
        {
            JsonObject fields => fields[key],
            JsonArray items when key == "-1" => items.LastOrDefault(),
            JsonArray items when int.TryParse(key, CultureInfo.InvariantCulture, out var index) =>
                items.ElementAtOrDefault(index),
            _ => null,
        };

    private decimal At(string place)
    {
        var keys = place.Split('|');
        var text = json is null ? InTable(keys[0], keys[1]) : InJson(keys);
        var isNumber = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value);
        if (!isNumber || Math.Abs(value) >= Largest)
        {
            throw new InputException(
                $"{file}: there is no count at \"{place}\". "
                    + "Restore the authors' file, or remove it to use the bundled counts."
            );
        }

        return value;
    }

    private string? InJson(string[] keys)
    {
        var node = keys.Aggregate<string, JsonNode?>(json, Step);
        return node is JsonValue ? node.ToString() : null;
    }

    private string? InTable(string row, string column)
    {
        var line = firstTable.Find(line => line[0] == row);
        var cell = line?.ElementAtOrDefault(Array.IndexOf(firstTable[0], column));
        return cell is null
            ? null
            : SavedTokens().Match(cell).Groups[1].Value.Replace(",", "", StringComparison.Ordinal);
    }
}
