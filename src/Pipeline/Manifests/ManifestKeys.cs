using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using Fastenshtein;

namespace LeanPolish.Pipeline;

/// <summary>
/// A record's settable properties, in snake case, are the only keys of its table. This explains a refusal.
/// </summary>
internal static class ManifestKeys
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow,
            Converters = { new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false) },
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { KeepSettable } },
        };

    /// <summary>The choice that is closest in spelling.</summary>
    public static string Nearest(string word, IEnumerable<string> choices) =>
        choices.MinBy(choice =>
            Levenshtein.Distance(word.ToLowerInvariant().Replace('-', '_'), choice.Replace('-', '_'))
        )!;

    /// <summary>Why the serializer stopped at this node of a file that is read as <paramref name="root"/>.</summary>
    public static string ProblemAt(JsonNode node, Type root)
    {
        var contract = ContractOf(node, root);
        if (contract is null)
        {
            var keys = ContractOf(node.Parent!, root)!.Properties.Select(property => property.Name);
            return $"there is no key `{KeyOf(node)}` here. The nearest is `{Nearest(KeyOf(node), keys)}`.";
        }

        var required = contract.Properties.Where(property => property.IsRequired).Select(property => property.Name);
        var missing = node is JsonObject table ? required.FirstOrDefault(key => !table.ContainsKey(key)) : null;
        return missing is null
            ? $"`{KeyOf(node)}` must be {Wanted(contract, KeyOf(node))}."
            : $"the key `{missing}` is missing. Add it.";
    }

    private static void KeepSettable(JsonTypeInfo contract) =>
        contract
            .Properties.Where(property => property.Set is null)
            .ToList()
            .ForEach(property => contract.Properties.Remove(property));

    private static string KeyOf(JsonNode node) =>
        node.Parent switch
        {
            null => "the file",
            JsonArray list => KeyOf(list),
            _ => node.GetPropertyName(),
        };

    /// <returns>Null for an unknown key.</returns>
    private static JsonTypeInfo? ContractOf(JsonNode node, Type root)
    {
        var parent = node.Parent is null ? null : ContractOf(node.Parent, root);
        var type = parent is null
            ? root
            : parent.ElementType
                ?? parent.Properties.FirstOrDefault(property => property.Name == KeyOf(node))?.PropertyType;
        return type is null ? null : Options.GetTypeInfo(Nullable.GetUnderlyingType(type) ?? type);
    }

    private static string Wanted(JsonTypeInfo contract, string key) =>
        contract switch
        {
            { Kind: JsonTypeInfoKind.Enumerable }
                when Options.GetTypeInfo(contract.ElementType!).Kind == JsonTypeInfoKind.Object =>
                $"a list of tables, each starting with [[{key}]]",
            { Kind: JsonTypeInfoKind.Enumerable } => "a list in square brackets",
            { Kind: not JsonTypeInfoKind.None } => $"a table, starting with [{key}]",
            { Type.IsEnum: true } => $"one of {string.Join(", ", Enum.GetNames(contract.Type).Select(Quoted))}",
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

    private static string Quoted(string choice) => $"\"{JsonNamingPolicy.SnakeCaseLower.ConvertName(choice)}\"";
}
