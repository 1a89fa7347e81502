using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Pipeline;

/// <summary>
/// A manifest's <c>lean_options</c>, which are written as in a lakefile: with dotted names and typed values.
/// </summary>
internal sealed partial class LeanOptionTables(TomlFile toml)
{
    private const string Key = "lean_options";

    /// <summary>Turns each such table into names and texts, as <c>lean -D</c> takes them.</summary>
    public void Flatten()
    {
        FlattenIn(toml.Root["polish"]);
        if (toml.Root["corpus"] is not JsonArray corpora)
        {
            return;
        }

        foreach (var corpus in corpora.OfType<JsonObject>())
        {
            FlattenIn(corpus);
            FlattenIn(corpus["polish"]);
        }
    }

    [GeneratedRegex(@"\A\w[\w'!?]*(\.\w[\w'!?]*)*\z")]
    private static partial Regex OptionName();

    /// <summary>Anything but a table is left for the binding to refuse.</summary>
    private void FlattenIn(JsonNode? owner)
    {
        if (owner is JsonObject table && table[Key] is JsonObject options)
        {
            var flat = new JsonObject();
            AddTo(flat, options, prefix: "");
            table[Key] = flat;
        }
    }

    private void AddTo(JsonObject flat, JsonObject options, string prefix)
    {
        foreach (var (key, value) in options)
        {
            var name = prefix + key;
            if (value is JsonObject inner)
            {
                AddTo(flat, inner, $"{name}.");
                continue;
            }

            if (!OptionName().IsMatch(name))
            {
                throw toml.Error(value, $"`{name}` cannot name a Lean option. Write it as `set_option` takes it.");
            }

            if (flat.ContainsKey(name))
            {
                throw toml.Error(value, $"the Lean option `{name}` comes twice. Keep one of the two.");
            }

            flat[name] = TextOf(name, value!);
        }
    }

    private string TextOf(string name, JsonNode value)
    {
        var text = value.ToString();
        var isValid = value.GetValueKind() switch
        {
            JsonValueKind.True or JsonValueKind.False => true,
            JsonValueKind.Number => text.All(char.IsAsciiDigit),
            JsonValueKind.String => !text.Contains('\0'),
            _ => false,
        };
        return isValid
            ? text
            : throw toml.Error(value, $"`{name}` must be true, false, a whole number from 0, or text.");
    }
}
