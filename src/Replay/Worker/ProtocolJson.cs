using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace LeanPolish.Replay;

/// <summary>JSON as the worker reads and writes it.</summary>
internal static class ProtocolJson
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.CamelCase), new VerbatimStrings() },
        };

    /// <summary>
    /// .NET escapes characters such as 𝓝 as surrogate pairs, which not every Lean version joins again.
    /// </summary>
    private sealed class VerbatimStrings : JsonConverter<string>
    {
        public override string? Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            reader.GetString();

        public override void Write(Utf8JsonWriter writer, string value, JsonSerializerOptions options)
        {
            var text = new StringBuilder("\"", value.Length + 16);
            foreach (var c in value)
            {
                AppendEscaped(text, c);
            }

            text.Append('"');
            writer.WriteRawValue(text.ToString(), skipInputValidation: true);
        }

        private static StringBuilder AppendEscaped(StringBuilder text, char c) =>
            c switch
            {
                '"' or '\\' => text.Append('\\').Append(c),
                '\n' => text.Append("\\n"),
                < ' ' => text.Append("\\u").Append(((int)c).ToString("x4", null)),
                _ => text.Append(c),
            };
    }
}
