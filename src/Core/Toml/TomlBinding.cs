using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using Fastenshtein;

namespace LeanPolish.Core;

/// <summary>
/// Reads TOML into records. A record's settable properties, in snake case, are the only keys of its table.
/// </summary>
public static class TomlBinding
{
    private static readonly JsonSerializerOptions Options = new(Json.Compact)
    {
        TypeInfoResolver = new DefaultJsonTypeInfoResolver(),
    };

    /// <exception cref="InputException">A key is unknown or missing, or a value is of the wrong kind.</exception>
    public static T Bind<T>(this TomlFile file, JsonNode node)
    {
        Check(file, node, typeof(T), "the file");
        return node.Deserialize<T>(Options)!;
    }

    /// <summary>The choice that is closest in spelling.</summary>
    public static string Nearest(string word, IEnumerable<string> choices) =>
        choices.MinBy(choice =>
            Levenshtein.Distance(word.ToLowerInvariant().Replace('-', '_'), choice.Replace('-', '_'))
        )!;

    private static void Check(TomlFile file, JsonNode node, Type type, string key)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var contract = Options.GetTypeInfo(type);
        switch (contract.Kind, node)
        {
            case (JsonTypeInfoKind.Object, JsonObject table):
                CheckTable(file, table, contract);
                break;
            case (JsonTypeInfoKind.Dictionary, JsonObject table):
                foreach (var (name, value) in table)
                {
                    Check(file, value!, contract.ElementType!, name);
                }

                break;
            case (JsonTypeInfoKind.Enumerable, JsonArray items):
                foreach (var item in items)
                {
                    Check(file, item!, contract.ElementType!, key);
                }

                break;
            case (JsonTypeInfoKind.None, JsonValue value) when Fits(value, type):
                break;
            default:
                throw file.Error(node, $"`{key}` must be {Wanted(contract, key)}.");
        }
    }

    private static void CheckTable(TomlFile file, JsonObject table, JsonTypeInfo contract)
    {
        var keys = contract
            .Properties.Where(property => property.Set is not null)
            .ToDictionary(property => property.Name);
        foreach (var (key, value) in table)
        {
            if (!keys.TryGetValue(key, out var property))
            {
                throw file.Error(value, $"there is no key `{key}` here. The nearest is `{Nearest(key, keys.Keys)}`.");
            }

            Check(file, value!, property.PropertyType, key);
        }

        var missing = keys.Values.FirstOrDefault(property => property.IsRequired && !table.ContainsKey(property.Name));
        if (missing is not null)
        {
            throw file.Error(table, $"the key `{missing.Name}` is missing. Add it.");
        }
    }

    private static bool Fits(JsonValue value, Type type)
    {
        if (type.IsEnum)
        {
            return NamesOf(type).Contains(value.ToString(), StringComparer.OrdinalIgnoreCase);
        }

        try
        {
            return value.Deserialize(type, Options) switch
            {
                int and < 0 or long and < 0 or double and < 0 => false,
                string text => !text.Contains('\0'),
                _ => true,
            };
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static IEnumerable<string> NamesOf(Type choices) =>
        Enum.GetNames(choices).Select(JsonNamingPolicy.SnakeCaseLower.ConvertName);

    private static string Wanted(JsonTypeInfo contract, string key) =>
        contract switch
        {
            { Kind: JsonTypeInfoKind.Enumerable }
                when Options.GetTypeInfo(contract.ElementType!).Kind == JsonTypeInfoKind.Object =>
                $"a list of tables, each starting with [[{key}]]",
            { Kind: JsonTypeInfoKind.Enumerable } => "a list in square brackets",
            { Kind: not JsonTypeInfoKind.None } => $"a table, starting with [{key}]",
            { Type.IsEnum: true } =>
                $"one of {string.Join(", ", NamesOf(contract.Type).Select(name => $"\"{name}\""))}",
            _ => Type.GetTypeCode(contract.Type) switch
            {
                TypeCode.Boolean => "true or false, without quotes",
                TypeCode.Int32 => $"a whole number from 0 to {int.MaxValue}, without quotes",
                TypeCode.Int64 => "a whole number from 0, without quotes",
                TypeCode.Double => "a number from 0, without quotes",
                TypeCode.String => "text in quotes",
                _ => "a date such as 2026-01-31",
            },
        };
}
