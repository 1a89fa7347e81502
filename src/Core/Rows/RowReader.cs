using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Core;

/// <summary>A line that is not a row.</summary>
public sealed record BadRow(string File, long Line, string Text, string Problem);

/// <summary>Streams rows from a file.</summary>
public static class RowReader
{
    /// <param name="path">A file of rows.</param>
    /// <param name="onBadRow">Told of each line that is not a row, in order. Without it such a line is an error.</param>
    public static IEnumerable<Row> Read(string path, Action<BadRow>? onBadRow = null)
    {
        if (!File.Exists(path))
        {
            throw new InputException($"{path} is not a file. Check the path.");
        }

        var number = 0L;
        foreach (var line in File.ReadLines(path))
        {
            number++;
            if (string.IsNullOrWhiteSpace(line))
            {
                continue;
            }

            if (Parse(line) is { } fields)
            {
                yield return new Row(fields) { Origin = path, OriginLine = number };
            }
            else if (onBadRow is null)
            {
                throw InputException.At(path, number, "this is not a JSON object. Mend or remove the line.");
            }
            else
            {
                onBadRow(new(path, number, line, "not a JSON object"));
            }
        }
    }

    private static JsonObject? Parse(string line)
    {
        try
        {
            return JsonNode.Parse(line) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
