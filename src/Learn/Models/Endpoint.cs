using System.Net;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Polly;
using Polly.Retry;

namespace LeanPolish.Learn;

/// <summary>
/// An OpenAI-compatible server. Each request asks for one choice, since not every server honours <c>n</c>.
/// </summary>
internal sealed class Endpoint : IDisposable
{
    private static readonly TimeSpan LongestWait = TimeSpan.FromMinutes(5);

    private readonly ModelOptions options;
    private readonly string key = Environment.GetEnvironmentVariable(ModelOptions.KeyVariable)?.Trim() ?? "";
    private readonly SamplingSettings sampling;
    private readonly HttpClient client;
    private readonly ResiliencePipeline retries;

    public Endpoint(ModelOptions options)
    {
        this.options = options;
        sampling = new(options);
        if (key.Any(c => c is < '!' or > '~'))
        {
            throw new InputException(
                $"{ModelOptions.KeyVariable} holds a blank or a character that is not ASCII. Set it to the key alone."
            );
        }

        // A redirect would send the proofs to a host that the user did not name.
        client = new(new SocketsHttpHandler { AllowAutoRedirect = false })
        {
            Timeout = options.Timeout,
            MaxResponseContentBufferSize = 64 << 20,
        };
        client.DefaultRequestHeaders.Authorization = key == "" ? null : new("Bearer", key);
        var strategy = new RetryStrategyOptions
        {
            ShouldHandle = new PredicateBuilder().Handle<TransientException>(error =>
                !(error.RetryAfter > LongestWait)
            ),
            MaxRetryAttempts = options.Retries,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = options.RetryDelay,
            MaxDelay = LongestWait,
            DelayGenerator = attempt =>
                ValueTask.FromResult((attempt.Outcome.Exception as TransientException)?.RetryAfter),
        };
        retries =
            options.Retries == 0
                ? ResiliencePipeline.Empty
                : new ResiliencePipelineBuilder().AddRetry(strategy).Build();
    }

    /// <param name="prompt">What to answer.</param>
    /// <param name="decoding">The demonstrations, temperature and token limit.</param>
    /// <param name="sample">The number of the sample, or null for greedy decoding.</param>
    /// <param name="cancel">Stops the request.</param>
    /// <exception cref="PromptTooLongException">The prompt leaves no room for a reply.</exception>
    public async Task<Generation> GenerateAsync(string prompt, Decoding decoding, int? sample, CancellationToken cancel)
    {
        static JsonObject Turn(string role, string content) => new() { ["role"] = role, ["content"] = content };

        var chat = options.Api == ModelApi.Chat;
        JsonNode input = chat
            ? new JsonArray([
                .. decoding.Demonstrations.SelectMany(shown =>
                    new[] { Turn("user", shown.Prompt), Turn("assistant", shown.Answer) }
                ),
                Turn("user", prompt),
            ])
            : string.Concat(decoding.Demonstrations.Select(shown => $"{shown.Prompt}{shown.Answer}\n\n")) + prompt;
        var reply = await SampleAsync(input, decoding, sample, cancel);

        var choice = new Row(ChoiceOf(reply));
        var text = chat ? (choice.Fields["message"] as JsonObject)?["content"] : choice.Fields["text"];
        var written = text?.GetValueKind() == JsonValueKind.String ? $"{text}" : null;
        var finish = choice.Text("finish_reason") switch
        {
            "length" => Finish.Length,
            "" or "stop" when written is not null => Finish.Stop,
            _ => written is null or "" ? Finish.Empty : Finish.Length,
        };
        return new(written ?? "", finish) { Conversational = chat || decoding.Demonstrations.Count > 0 };
    }

    /// <returns>A reply with a choice.</returns>
    public Task<JsonObject> PostAsync(string route, JsonObject request, CancellationToken cancel)
    {
        var url = $"{options.Endpoint!.TrimEnd('/')}/{route}";
        return SendAsync(url, request, (response, body) => Completion(url, response, body), cancel);
    }

    /// <summary>Asks llama.cpp's own route, which lies beside <c>/v1</c> on the same server.</summary>
    /// <returns>Null if the server has no such route.</returns>
    public async Task<int[]?> TokenizeAsync(string text, CancellationToken cancel)
    {
        var url = new Uri(new(options.Endpoint!.TrimEnd('/')), "tokenize").AbsoluteUri;
        var request = new JsonObject { ["content"] = text, ["add_special"] = true };
        var reply = await SendAsync(url, request, (response, body) => Parsed(body), cancel);
        return (reply?["tokens"] as JsonArray)?.Deserialize<int[]>();
    }

    public static JsonObject ChoiceOf(JsonObject reply) => reply["choices"]![0]!.AsObject();

    public void Dispose() => client.Dispose();

    /// <summary>
    /// llama.cpp's answer when its model wrote what is not UTF-8. With the same seed it would come again.
    /// </summary>
    private static bool IsGarbled(string body) =>
        body.Contains("Failed to parse input at pos", StringComparison.Ordinal);

    private static JsonObject? Parsed(string body)
    {
        try
        {
            return JsonNode.Parse(body) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>Asks again without a setting that the server refuses, or for fewer tokens if they do not fit.</summary>
    private async Task<JsonObject> SampleAsync(JsonNode input, Decoding decoding, int? sample, CancellationToken cancel)
    {
        var (route, key) = options.Api == ModelApi.Chat ? ("chat/completions", "messages") : ("completions", "prompt");
        var fitting = default(int?);
        while (true)
        {
            var limit = fitting ?? sampling.LimitFor(decoding);
            var request = sampling.For(decoding, sample, limit);
            var settings = request.Select(setting => setting.Key).ToList();
            request[key] = input.DeepClone();
            try
            {
                return await PostAsync(route, request, cancel);
            }
            catch (PromptTooLongException refusal)
            {
                fitting = refusal.NextLimit(limit, isFirst: fitting is null);
                if (fitting is null)
                {
                    throw;
                }
            }
            catch (InputException refusal)
            {
                var withdrew = sampling.Withdraw(refusal, settings);
                if (!withdrew)
                {
                    throw;
                }
            }
        }
    }

    private JsonObject Completion(string url, HttpResponseMessage response, string body)
    {
        if (
            response.IsSuccessStatusCode
            && Parsed(body) is { } reply
            && reply["choices"] is JsonArray and [JsonObject, ..]
        )
        {
            return reply;
        }

        if (IsGarbled(body))
        {
            return new() { ["choices"] = new JsonArray(new JsonObject()) };
        }

        var isTooLong =
            response.StatusCode == HttpStatusCode.RequestEntityTooLarge || PromptTooLongException.IsSaidIn(body);
        throw isTooLong ? new PromptTooLongException(body) : Failure(url, response, body);
    }

    private async Task<T> SendAsync<T>(
        string url,
        JsonObject request,
        Func<HttpResponseMessage, string, T> read,
        CancellationToken cancel
    )
    {
        request["model"] = options.Model;
        var body = request.ToJsonString(Json.Compact);
        try
        {
            return await retries.ExecuteAsync(async token => await AttemptAsync(url, body, read, token), cancel);
        }
        catch (TransientException error)
        {
            throw new MissingToolException(
                $"{url} keeps failing: {error.Message} What it answered so far is saved: "
                    + "check the server, then run the same command again."
            );
        }
    }

    private async Task<T> AttemptAsync<T>(
        string url,
        string request,
        Func<HttpResponseMessage, string, T> read,
        CancellationToken cancel
    )
    {
        try
        {
            using var content = new StringContent(request, Encoding.UTF8, "application/json");
            using var response = await client.PostAsync(url, content, cancel);
            return read(response, Encoding.UTF8.GetString(await response.Content.ReadAsByteArrayAsync(cancel)));
        }
        catch (HttpRequestException error)
        {
            throw new TransientException(error.Message.TrimEnd('.') + ".", null);
        }
        catch (OperationCanceledException) when (!cancel.IsCancellationRequested)
        {
            throw new TransientException($"no answer within {options.Timeout.TotalSeconds:0.#} s.", null);
        }
    }

    private Exception Failure(string url, HttpResponseMessage response, string body)
    {
        // Some servers quote the key that they refuse.
        var status = (int)response.StatusCode;
        var quoted = Replay.Judge.Abridge(key == "" ? body : body.Replace(key, "[key]", StringComparison.Ordinal));
        var said = $"HTTP {status}, {quoted}".TrimEnd(' ', ',', '.') + ".";
        var wait = response.Headers.RetryAfter is { } after ? after.Delta ?? after.Date - DateTimeOffset.UtcNow : null;
        return status switch
        {
            429 when body.Contains("insufficient_quota", StringComparison.Ordinal) => new InputException(
                $"{url} answered {said} Waiting will not help: raise the account's quota."
            ),
            408 or 409 or 429 or (>= 500 and not 501) => new TransientException(
                said,
                wait < TimeSpan.Zero ? TimeSpan.Zero : wait
            ),
            < 300 => new TransientException($"no choice in the reply: {said}", null),
            401 or 403 => new InputException($"{url} answered {said} Put a valid key in {ModelOptions.KeyVariable}."),
            _ => new InputException(
                $"{url} answered {said} Check --endpoint, which usually ends in /v1, and --model and --api."
            ),
        };
    }

    private sealed class TransientException(string message, TimeSpan? retryAfter) : Exception(message)
    {
        public TimeSpan? RetryAfter => retryAfter;
    }
}
