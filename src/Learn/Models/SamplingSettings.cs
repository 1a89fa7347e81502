using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace LeanPolish.Learn;

/// <summary>
/// The settings of a request. Servers have their own defaults, such as llama.cpp's top-k of 40, so each setting is sent
/// until the server refuses it.
/// </summary>
internal sealed partial class SamplingSettings(ModelOptions options)
{
    private const string MaxTokens = "max_tokens";

    // A reasoning model's limit counts its hidden reasoning too. OpenAI advises this much room for it.
    private const int ReasoningTokens = 25_000;

    private static readonly string[] Standard = [MaxTokens, "temperature", "top_p", "seed"];

    private readonly ConcurrentDictionary<string, bool> refused = [];

    /// <summary>The most tokens that a reply may have.</summary>
    public int LimitFor(Decoding decoding) =>
        decoding.MaxTokens + (refused.ContainsKey(MaxTokens) && options.MaxTokens is null ? ReasoningTokens : 0);

    /// <param name="decoding">The task's temperature.</param>
    /// <param name="sample">The number of the sample, or null for greedy decoding.</param>
    /// <param name="maxTokens">The most tokens that this reply may have.</param>
    public JsonObject For(Decoding decoding, int? sample, int maxTokens)
    {
        var settings = new JsonObject
        {
            [refused.ContainsKey(MaxTokens) ? "max_completion_tokens" : MaxTokens] = maxTokens,
            ["temperature"] = sample is null ? 0 : decoding.Temperature,
            ["top_p"] = sample is null ? 1 : options.TopP,
            ["seed"] = (long)options.Seed + (sample ?? 0),

            // Older versions of vLLM take only -1 for "off".
            ["top_k"] = options.TopK == 0 ? -1 : options.TopK,
            ["min_p"] = options.MinP,

            // vLLM's name, and llama.cpp's.
            ["repetition_penalty"] = options.RepetitionPenalty,
            ["repeat_penalty"] = options.RepetitionPenalty,
        };
        foreach (var name in refused.Keys.Where(name => name != MaxTokens))
        {
            settings.Remove(name);
        }

        return settings;
    }

    /// <summary>Stops sending the settings that a refusal names.</summary>
    /// <returns>Whether it names any.</returns>
    public bool Withdraw(InputException refusal, IEnumerable<string> sent)
    {
        var blamed = sent.Where(name => Blames(refusal.Message, name)).ToList();
        foreach (var name in blamed.Where(name => refused.TryAdd(name, true)))
        {
            options.Say?.Invoke($"Warning: {options.Endpoint} refuses the setting {name}, so {Consequence(name)}.");
        }

        return blamed.Count > 0;
    }

    /// <summary>
    /// Any other complaint about a setting of OpenAI's own is about its value, which the user must mend.
    /// </summary>
    private static bool Blames(string refusal, string name) =>
        name != "max_completion_tokens"
        && refusal.Contains(name, StringComparison.Ordinal)
        && (!Standard.Contains(name) || Unsupported().IsMatch(refusal));

    [GeneratedRegex("unsupported|not support", RegexOptions.IgnoreCase)]
    private static partial Regex Unsupported();

    private string Consequence(string name) =>
        name switch
        {
            MaxTokens when options.MaxTokens is null =>
                $"max_completion_tokens is sent, with {ReasoningTokens:N0} more for reasoning; --max-tokens sets it",
            MaxTokens => "max_completion_tokens is sent, which counts the reasoning too",
            "temperature" => "it is no longer sent, and the greedy answer is one more sample",
            _ => "it is no longer sent",
        };
}
