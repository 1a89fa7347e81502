using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeanPolish.Core;

/// <summary>How all JSON is written: snake_case keys and enum values, LF, and Unicode left readable.</summary>
internal static class Json
{
    public static JsonSerializerOptions Compact { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            NewLine = "\n",
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower) },
        };

    public static JsonSerializerOptions Indented { get; } = new(Compact) { WriteIndented = true };

    /// <summary>An enum value as it is spelled in JSON.</summary>
    public static string NameOf<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.SnakeCaseLower.ConvertName(value.ToString());

    /// <summary>Null for text that is damaged, as a killed run may leave it.</summary>
    public static T? ReadOrNull<T>(ReadOnlySpan<byte> text)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(text, Compact);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public static void WriteFile<T>(string path, T value) =>
        AtomicFile.WriteText(path, JsonSerializer.Serialize(value, Indented) + "\n");

    public static void WriteLine<T>(Stream stream, T value)
    {
        stream.Write(JsonSerializer.SerializeToUtf8Bytes(value, Compact));
        stream.WriteByte((byte)'\n');
    }

    public static void WriteLines<T>(string path, IEnumerable<T> values)
    {
        using var file = new AtomicFile(path);
        foreach (var value in values)
        {
            WriteLine(file.Stream, value);
        }

        file.Commit();
    }
}
