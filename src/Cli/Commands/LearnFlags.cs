using System.CommandLine;
using LeanPolish.Learn;

namespace LeanPolish.Cli;

/// <summary>The flags that name a model, and those that say how Lean judges it.</summary>
internal static class LearnFlags
{
    private static readonly Flag<string?> Endpoint = new(
        "--endpoint",
        "URL",
        $"An OpenAI-compatible server's base address. Its key, if any, goes in {ModelOptions.KeyVariable}."
    );
    private static readonly Flag<string?> ModelName = new("--model", "NAME", "The model, as the server names it.");
    private static readonly Flag<string?> Generations = new(
        "--generations",
        "FILE",
        "Saved generations, in place of an endpoint."
    );
    private static readonly Flag<string?> Name = new(
        "--name",
        "NAME",
        "The method's name in files and tables. Default: from the model's."
    );
    private static readonly CountFlag Concurrency = new("--concurrency", "Requests in flight. Default: 8.");
    private static readonly CountFlag RequestTimeout = new(
        "--request-timeout",
        "Seconds for each attempt at a request. Default: 600."
    );
    private static readonly Flag<int?> Retries = new(
        "--retries",
        "N",
        "Further attempts after a time-out, 429 or 5xx. Default: 6."
    );
    private static readonly Flag<ModelApi> Api = new(
        "--api",
        "completion|chat",
        "completion: the bare prompt, for trained adapters. chat: the model's template."
    );
    private static readonly Flag<int?> Samples = new(
        "--samples",
        "N",
        "Samples for each prompt. Default: 4 beside the greedy output; 16 for rewrite.",
        "-k"
    );
    private static readonly Flag<double?> Temperature = new("--temperature", "T", "Default: 0.6; 0.7 for rewrite.");
    private static readonly Flag<double?> TopP = new("--top-p", "P", "Default: 0.95.");
    private static readonly Flag<int?> TopK = new("--top-k", "N", "Default: 0, which is off.");
    private static readonly Flag<double?> MinP = new("--min-p", "P", "Default: 0, which is off.");
    private static readonly Flag<double?> RepetitionPenalty = new(
        "--repetition-penalty",
        "X",
        "Default: 1, which is off."
    );
    private static readonly CountFlag MaxTokens = new(
        "--max-tokens",
        "New tokens in a reply. Default: 256; 4096 for rewrite."
    );
    private static readonly Flag<int?> Seed = new("--seed", "N", "Default: 42.");

    public static IEnumerable<Option> OfServer =>
        [Endpoint, ModelName, Generations, Name, Concurrency, RequestTimeout, Retries];

    public static IEnumerable<Option> OfEditor =>
        [
            .. OfServer,
            Api,
            Samples,
            Temperature,
            TopP,
            TopK,
            MinP,
            RepetitionPenalty,
            MaxTokens,
            Seed,
            .. LeanOptions.OfVerdicts,
        ];

    public static bool NamesModel(ParseResult parsed) =>
        (parsed.GetValue(Endpoint) ?? parsed.GetValue(ModelName) ?? parsed.GetValue(Generations)) is not null;

    public static ModelOptions Model(ParseResult parsed)
    {
        var defaults = new ModelOptions();
        return new()
        {
            Endpoint = parsed.GetValue(Endpoint),
            Model = parsed.GetValue(ModelName),
            Generations = parsed.GetValue(Generations),
            Name = parsed.GetValue(Name),
            Api = parsed.GetValue(Api),
            Samples = parsed.GetValue(Samples),
            Temperature = parsed.GetValue(Temperature),
            MaxTokens = parsed.GetValue(MaxTokens),
            TopP = parsed.GetValue(TopP) ?? defaults.TopP,
            TopK = parsed.GetValue(TopK) ?? defaults.TopK,
            MinP = parsed.GetValue(MinP) ?? defaults.MinP,
            RepetitionPenalty = parsed.GetValue(RepetitionPenalty) ?? defaults.RepetitionPenalty,
            Say = Terminal.Say,
            Seed = parsed.GetValue(Seed) ?? defaults.Seed,
            Concurrency = parsed.GetValue(Concurrency) ?? defaults.Concurrency,
            Timeout = parsed.GetValue(RequestTimeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : defaults.Timeout,
            Retries = parsed.GetValue(Retries) ?? defaults.Retries,
        };
    }
}
