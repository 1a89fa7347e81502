using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Unicode;

namespace LeanPolish.Core;

/// <summary>
/// A row's UTF-8 text before it is parsed. The bytes are borrowed, and last until the next row is read.
/// </summary>
public readonly record struct RawRow(string File, long Line, ReadOnlyMemory<byte> Bytes, int MaxNesting)
{
    /// <exception cref="JsonException">The text is not a row.</exception>
    public Row Parse()
    {
        CheckText();
        var options = new JsonDocumentOptions { MaxDepth = MaxNesting, AllowDuplicateProperties = false };
        return JsonNode.Parse(Bytes.Span, documentOptions: options) is JsonObject fields
            ? new Row(fields) { Origin = File, OriginLine = Line }
            : throw new JsonException("It is a value of another kind.");
    }

    /// <summary>Refuses what System.Text.Json would only trip over later, when a string is first used.</summary>
    /// <exception cref="JsonException">The text is not valid Unicode.</exception>
    public void CheckText()
    {
        var bytes = Bytes.Span;
        if (!Utf8.IsValid(bytes))
        {
            throw new JsonException("It is not UTF-8, so perhaps a legacy code page: save the file as UTF-8.");
        }

        if (bytes.IndexOf(@"\ud"u8) < 0 && bytes.IndexOf(@"\uD"u8) < 0)
        {
            return;
        }

        for (var reader = new Utf8JsonReader(bytes, new() { MaxDepth = MaxNesting }); reader.Read(); )
        {
            try
            {
                _ = reader.ValueIsEscaped ? reader.GetString() : null;
            }
            catch (InvalidOperationException error)
            {
                throw new JsonException("A string holds half of a surrogate pair.", error);
            }
        }
    }
}
