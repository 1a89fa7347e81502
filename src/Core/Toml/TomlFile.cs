using System.Text.Json.Nodes;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace LeanPolish.Core;

/// <summary>A TOML file as a JSON tree that remembers the line of every key.</summary>
public sealed class TomlFile
{
    private readonly Dictionary<JsonNode, int> lines = [];

    /// <param name="name">What messages call the file.</param>
    /// <param name="text">Its text.</param>
    public TomlFile(string name, string text)
    {
        Name = name;
        var document = SyntaxParser.Parse(text, name);
        var error = document.Diagnostics.FirstOrDefault(message => message.Kind == DiagnosticMessageKind.Error);
        if (error is not null)
        {
            throw Invalid(text, error);
        }

        Fill(Root, document.KeyValues);
        foreach (var table in document.Tables)
        {
            Fill(Open(table), table.Items);
        }
    }

    public string Name { get; }

    public JsonObject Root { get; } = [];

    /// <summary>An error at a key of a table, or at the table itself if the key is absent.</summary>
    public InputException Error(JsonNode? table, string key, string problem) => Error(table?[key] ?? table, problem);

    public InputException Error(JsonNode? node, string problem) =>
        InputException.At(Name, node is null ? 1 : lines.GetValueOrDefault(node, 1), problem);

    private static int LineOf(SyntaxNode node) => node.Span.Start.Line + 1;

    private static string[] Parts(KeySyntax key)
    {
        var parts = key.DotKeys.Select(item => item.Key).Prepend(key.Key);
        return
        [
            .. parts.Select(part => part is BareKeySyntax bare ? bare.Key!.Text! : ((StringValueSyntax)part!).Value!),
        ];
    }

    private InputException Invalid(string text, DiagnosticMessage error)
    {
        var index = error.Span.Start.Line;
        var line = text.Split('\n').ElementAtOrDefault(index) ?? "";
        var hint = line.Contains('\\') ? "Put a path with backslashes in 'single quotes'." : "Mend the line.";
        var problem = GoalHash.Normalize(error.Message).TrimEnd('.');
        return InputException.At(Name, index + 1, $"this is not valid TOML ({problem}). {hint}");
    }

    /// <summary>The table that a <c>[header]</c> names, or the new one that a <c>[[header]]</c> starts.</summary>
    private JsonObject Open(TableSyntaxBase header)
    {
        var path = Parts(header.Name!);
        var line = LineOf(header);
        if (header is not TableArraySyntax)
        {
            return Descend(Root, path, line);
        }

        var parent = Descend(Root, path[..^1], line);
        return Append(parent, path[^1], line);
    }

    private void Fill(JsonObject table, IEnumerable<KeyValueSyntax> pairs)
    {
        foreach (var pair in pairs)
        {
            var (path, line) = (Parts(pair.Key!), LineOf(pair.Key!));
            Descend(table, path[..^1], line)[path[^1]] = Convert(pair.Value!, line);
        }
    }

    /// <summary>Makes the tables on the way that are not there yet. A list of tables stands for its last one.</summary>
    private JsonObject Descend(JsonObject table, string[] path, int line)
    {
        foreach (var key in path)
        {
            table[key] ??= At(new JsonObject(), line);
            table = table[key] switch
            {
                JsonObject inner => inner,
                JsonArray and [.., JsonObject last] => last,
                _ => throw Clash(key, line),
            };
        }

        return table;
    }

    private JsonObject Append(JsonObject table, string key, int line)
    {
        table[key] ??= At(new JsonArray(), line);
        if (table[key] is not JsonArray items)
        {
            throw Clash(key, line);
        }

        var item = At(new JsonObject(), line);
        items.Add(item);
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

        if (value is FloatValueSyntax real && !double.IsFinite(real.Value))
        {
            throw InputException.At(Name, line, "this is not a finite number. Give one.");
        }

        JsonNode node = value switch
        {
            StringValueSyntax text => JsonValue.Create(text.Value ?? ""),
            IntegerValueSyntax integer => JsonValue.Create(integer.Value),
            FloatValueSyntax number => JsonValue.Create(number.Value),
            BooleanValueSyntax flag => JsonValue.Create(flag.Value),
            ArraySyntax array => ConvertAll(array),
            _ => JsonValue.Create(((DateTimeValueSyntax)value).Token!.Text!),
        };
        return At(node, line);
    }

    private JsonArray ConvertAll(ArraySyntax array)
    {
        var values = array.Items.Select(item => item.Value!);
        return new JsonArray([.. values.Select(value => Convert(value, LineOf(value)))]);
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
