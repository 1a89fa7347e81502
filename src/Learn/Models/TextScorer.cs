using System.Text.Json;
using System.Text.Json.Nodes;

namespace LeanPolish.Learn;

/// <summary>Gets the log-probability of a given text from a server that is made to write its own.</summary>
internal sealed class TextScorer(Endpoint endpoint, ModelOptions options)
{
    // Enough to make any token the likeliest, and the most that the API allows.
    private const int ForcingBias = 100;

    private volatile bool lacksEcho;

    /// <param name="text">What to score.</param>
    /// <param name="start">The start of the text, whose own share may or may not be counted.</param>
    /// <param name="cancel">Stops the requests.</param>
    public async Task<Generation> ScoreAsync(string text, string start, CancellationToken cancel)
    {
        var echoed = lacksEcho ? null : await ByEchoAsync(text, cancel);
        if (echoed is not null)
        {
            return echoed;
        }

        lacksEcho = true;
        return await ByForcingAsync(text, start, cancel);
    }

    private static Generation Scored(double sum) => new("", Finish.Stop) { LogProbability = sum };

    // Some servers refuse to generate no tokens, so one is generated.
    private static JsonObject Request(JsonNode prompt) =>
        new()
        {
            ["prompt"] = prompt,
            ["max_tokens"] = 1,
            ["temperature"] = 0,
            ["logprobs"] = 1,
        };

    private static JsonArray Listed(JsonObject reply, string key) =>
        (Endpoint.ChoiceOf(reply)["logprobs"] as JsonObject)?[key] as JsonArray ?? [];

    private static double? NumberOf(JsonNode? value) =>
        value?.GetValueKind() == JsonValueKind.Number ? (double)value : null;

    /// <returns>Null if the server ignores <c>echo</c>.</returns>
    private async Task<Generation?> ByEchoAsync(string text, CancellationToken cancel)
    {
        var request = Request(text);
        request["echo"] = true;
        var reply = await endpoint.PostAsync("completions", request, cancel);

        var values = Listed(reply, "token_logprobs");
        var tokens = (int)(new Row(reply["usage"] as JsonObject ?? []).Number("prompt_tokens") ?? values.Count - 1);
        return values.Count < Math.Max(2, tokens)
            ? null
            : Scored(values.Take(tokens).Sum(value => NumberOf(value) ?? 0));
    }

    /// <summary>
    /// llama.cpp reports a token's probability only if it writes it, and from before any bias. So each is forced in
    /// turn.
    /// </summary>
    private async Task<Generation> ByForcingAsync(string text, string start, CancellationToken cancel)
    {
        var tokens = await endpoint.TokenizeAsync(text, cancel) ?? throw Unsupported();
        var startTokens = await endpoint.TokenizeAsync(start, cancel) ?? throw Unsupported();
        var sum = 0.0;
        for (var at = tokens.AsSpan().CommonPrefixLength(startTokens); at < tokens.Length; at++)
        {
            var request = Request(JsonSerializer.SerializeToNode(tokens[..at])!);
            request["logit_bias"] = new JsonObject { [$"{tokens[at]}"] = ForcingBias };
            var reply = await endpoint.PostAsync("completions", request, cancel);

            var written = Listed(reply, "content").FirstOrDefault();
            sum +=
                NumberOf(written?["logprob"]) is { } value && NumberOf(written!["id"]) == tokens[at]
                    ? value
                    : throw Unsupported();
        }

        return Scored(sum);
    }

    private InputException Unsupported() =>
        new(
            $"{options.Endpoint} does not return the log-probabilities of a given text. "
                + "Use vLLM, llama.cpp or another server that honours `echo`, or give --scores."
        );
}
