using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Report;

/// <summary>Reads a file that holds one JSON object.</summary>
internal static class JsonFile
{
    private const string Remedy = "this is not a JSON object. Mend the file, or write it again.";

    public static Row Read(string path)
    {
        try
        {
            var node = JsonNode.Parse(TextFile.Read(path), documentOptions: new() { AllowDuplicateProperties = false });
            var fields = node as JsonObject ?? throw InputException.At(path, 1, Remedy);
            return new Row(fields) { Origin = path, OriginLine = 1 };
        }
        catch (JsonException error)
        {
            throw InputException.At(path, (error.LineNumber ?? 0) + 1, Remedy, error);
        }
    }
}
