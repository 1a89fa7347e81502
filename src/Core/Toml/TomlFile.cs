using System.Text.Json.Nodes;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LeanPolish.Core;

/// <summary>A TOML file as a JSON tree that remembers the line of every key.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class TomlFile
{
    private readonly Dictionary<JsonNode, int> lines = [];

    /// <param name="name">What messages call the file.</param>
    /// <param name="text">Its text.</param>
    public TomlFile(string name, string text)
    {
        Name = name;
        var document = SyntaxParser.Parse(text, name);
        if (document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error) is { } error)
        {
            var line = error.Span.Start.Line + 1;
            var hint =
                text.Split('\n').ElementAtOrDefault(line - 1)?.Contains('\\') == true
                    ? "Put a path with backslashes in 'single quotes'."
                    : "Mend the line.";
            throw InputException.At(
                name,
                line,
                $"this is not valid TOML ({GoalHash.Normalize(error.Message).TrimEnd('.')}). {hint}"
            );
        }

        Fill(Root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            var (path, line) = (Parts(table.Name!), LineOf(table));
            Fill(
                table is TableArraySyntax
                    ? Append(Descend(Root, path[..^1], line), path[^1], line)
                    : Descend(Root, path, line),
                table.Items
            );
        }
    }

    public string Name { get; }

    public JsonObject Root { get; } = [];

    /// <summary>An error at a key of a table, or at the table itself if the key is absent.</summary>
    public InputException Error(JsonNode? table, string key, string problem) => Error(table?[key] ?? table, problem);

    public InputException Error(JsonNode? node, string problem) =>
        InputException.At(Name, node is null ? 1 : lines.GetValueOrDefault(node, 1), problem);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] Parts(KeySyntax key) =>
        [
            .. key
                .DotKeys.Select(item => item.Key)
                .Prepend(key.Key)
                .Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!),
        ];

    private void Fill(JsonObject table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (path, line) = (Parts(pair.Key!), LineOf(pair.Key!));
            Descend(table, path[..^1], line)[path[^1]] = Convert(pair.Value!, line);
        }
    }

    private JsonObject Descend(JsonObject table, string[] path, int line) =>
        path.Aggregate(table, (outer, key) => (outer[key] ??= At(new JsonObject(), line)) switch
            {
                JsonObject inner => inner,
                JsonArray and [.., JsonObject last] => last,
                _ => throw Clash(key, line),
            });

    private JsonObject Append(JsonObject table, string key, int line)
    {
        var item = At(new JsonObject(), line);
        ((table[key] ??= At(new JsonArray(), line)) as JsonArray ?? throw Clash(key, line)).Add(item);
        return item;
    }

    private JsonNode Convert(ValueSyntax value, int line)
    {
        if (value is InlineTableSyntax inline)
        {
            var table = At(new JsonObject(), line);
            Fill(table, inline.Items.Select(item => item.KeyValue!));
            return table;
        }

        return At<JsonNode>(
            value switch
            {
                StringValueSyntax text => JsonValue.Create(text.Value ?? ""),
                IntegerValueSyntax integer => JsonValue.Create(integer.Value),
                FloatValueSyntax number => double.IsFinite(number.Value)
                    ? JsonValue.Create(number.Value)
                    : throw InputException.At(Name, line, "this is not a finite number. Give one."),
                BooleanValueSyntax flag => JsonValue.Create(flag.Value),
                ArraySyntax array => new JsonArray([
                    .. array.Items.Select(item => Convert(item.Value!, LineOf(item.Value!))),
                ]),
                _ => JsonValue.Create(((DateTimeValueSyntax)value).Token!.Text!),
            },
            line
        );
    }

    private InputException Clash(string key, int line) =>
        InputException.At(Name, line, $"`{key}` already has a value of another kind. Keep one of the two.");

    private T At<T>(T node, int line)
        where T : JsonNode
    {
        lines[node] = line;
        return node;
    }
}
