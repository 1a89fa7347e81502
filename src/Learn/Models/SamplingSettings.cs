using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using LeanPolish.Core;

namespace LeanPolish.Learn;

/// <summary>
/// The settings that OpenAI's API lacks. Other servers have defaults for them, such as llama.cpp's top-k of 40,
/// so they are sent until a server refuses them.
/// </summary>
internal sealed class SamplingSettings(ModelOptions options)
{
    private readonly ConcurrentDictionary<string, double> settings = new()
    {
        // Older versions of vLLM take only -1 for "off".
        ["top_k"] = options.TopK == 0 ? -1 : options.TopK,
        ["min_p"] = options.MinP,

        // vLLM's name, and llama.cpp's.
        ["repetition_penalty"] = options.RepetitionPenalty,
        ["repeat_penalty"] = options.RepetitionPenalty,
    };

    public static bool Blames(InputException refusal, string name) =>
        refusal.Message.Contains(name, StringComparison.Ordinal);

    /// <returns>The names that were added.</returns>
    public string[] AddTo(JsonObject request)
    {
        var current = settings.ToArray().OrderBy(setting => setting.Key, StringComparer.Ordinal).ToList();
        current.ForEach(setting => request[setting.Key] = setting.Value);
        return [.. current.Select(setting => setting.Key)];
    }

    public void Withdraw(IEnumerable<string> names)
    {
        foreach (var name in names.Where(name => settings.TryRemove(name, out _)))
        {
            options.Say?.Invoke($"Warning: {options.Endpoint} refuses the setting {name}, so it is no longer sent.");
        }
    }
}
