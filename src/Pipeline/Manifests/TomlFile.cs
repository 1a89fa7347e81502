using System.Text.Json;
using System.Text.Json.Nodes;
using Tomlyn;
using Tomlyn.Model;
using Tomlyn.Serialization;

namespace LeanPolish.Pipeline;

/// <summary>A TOML file as a JSON tree that remembers the line of every key.</summary>
internal sealed class TomlFile
{
    private readonly Dictionary<JsonNode, int> lines = [];
    private readonly TomlMetadataStore places = new();
    private readonly string name;

    /// <param name="name">What messages call the file.</param>
    /// <param name="text">Its text.</param>
    public TomlFile(string name, string text)
    {
        this.name = name;
        try
        {
            var table = TomlSerializer.Deserialize<TomlTable>(
                text,
                new TomlSerializerOptions { MetadataStore = places }
            );
            Root = Convert(table!, line: 1).AsObject();
        }
        catch (TomlException error)
        {
            var line = error.Line ?? 1;
            var hasBackslash = text.Split('\n').ElementAtOrDefault(line - 1)?.Contains('\\') ?? false;
            var hint = hasBackslash ? "Put a path with backslashes in 'single quotes'." : "Mend the line.";
            var problem = GoalHash.Normalize(error.Diagnostics.FirstOrDefault()?.Message ?? error.Message).TrimEnd('.');
            throw InputException.At(name, line, $"this is not valid TOML ({problem}). {hint}", error);
        }
    }

    public JsonObject Root { get; }

    /// <exception cref="InputException">A key is unknown or missing, or a value is of the wrong kind.</exception>
    public T Bind<T>()
    {
        try
        {
            return Root.Deserialize<T>(ManifestKeys.Options)!;
        }
        catch (JsonException error)
        {
            var node = lines.Keys.FirstOrDefault(node => node.Root == Root && node.GetPath() == error.Path) ?? Root;
            throw Error(node, ManifestKeys.ProblemAt(node, typeof(T)));
        }
    }

    /// <summary>An error at a key of a table, or at the table itself if the key is absent.</summary>
    public InputException Error(JsonNode? table, string key, string problem) => Error(table?[key] ?? table, problem);

    public InputException Error(JsonNode? node, string problem) =>
        InputException.At(name, node is null ? 1 : lines.GetValueOrDefault(node, 1), problem);

    private JsonNode Convert(object value, int line)
    {
        JsonNode node = value switch
        {
            TomlTable table => new JsonObject(
                table.Select(pair =>
                    KeyValuePair.Create(pair.Key, (JsonNode?)Convert(pair.Value, LineOf(table, pair.Key) ?? line))
                )
            ),
            TomlTableArray tables => new JsonArray([
                .. tables.Select(table => Convert(table, LineOf(table, table.Keys.FirstOrDefault()) ?? line)),
            ]),
            TomlArray items => new JsonArray([.. items.Select(item => Convert(item!, line))]),
            long and < 0 or double and not (>= 0 and < double.PositiveInfinity) => throw InputException.At(
                name,
                line,
                "this must be a finite number from 0. Give one."
            ),
            string text when text.Contains('\0') => throw InputException.At(
                name,
                line,
                "this text holds NUL. Remove it."
            ),
            TomlDateTime date => JsonValue.Create(date.ToString()),
            _ => JsonSerializer.SerializeToNode(value)!,
        };
        lines[node] = line;
        return node;
    }

    private int? LineOf(TomlTable table, string? key)
    {
        places.TryGetProperties(table, out var keys);
        return key is not null && keys is not null && keys.TryGetProperty(key, out var place)
            ? place!.Span.Start.Line + 1
            : null;
    }
}
