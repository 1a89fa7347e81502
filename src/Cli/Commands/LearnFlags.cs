using System.CommandLine;
using LeanPolish.Learn;
using LeanPolish.Replay;

namespace LeanPolish.Cli;

/// <summary>The flags that name a model, and those that say how Lean judges it.</summary>
internal static class LearnFlags
{
    private static readonly Option<string?> Endpoint = new("--endpoint")
    {
        Description =
            $"An OpenAI-compatible server's base address. Its key, if any, goes in {ModelOptions.KeyVariable}.",
        HelpName = "URL",
    };
    private static readonly Option<string?> ModelName = new("--model")
    {
        Description = "The model, as the server names it.",
        HelpName = "NAME",
    };
    private static readonly Option<string?> Generations = new("--generations")
    {
        Description = "Saved generations, in place of an endpoint.",
        HelpName = "FILE",
    };
    private static readonly Option<string?> Name = new("--name")
    {
        Description = "The method's name in files and tables. Default: from the model's.",
        HelpName = "NAME",
    };
    private static readonly Option<int?> Concurrency = LeanOptions.Positive(
        "--concurrency",
        "Requests in flight. Default: 8."
    );
    private static readonly Option<int?> RequestTimeout = LeanOptions.Positive(
        "--request-timeout",
        "Seconds for each attempt at a request. Default: 600."
    );
    private static readonly Option<int?> Retries = new("--retries")
    {
        Description = "Further attempts after a time-out, 429 or 5xx. Default: 6.",
        HelpName = "N",
    };
    private static readonly Option<ModelApi> Api = new("--api")
    {
        Description = "completion: the bare prompt, for trained adapters. chat: the model's template.",
        HelpName = "completion|chat",
    };
    private static readonly Option<int?> Samples = new("--samples", "-k")
    {
        Description = "Samples for each prompt. Default: 4 beside the greedy output; 16 for rewrite.",
        HelpName = "N",
    };
    private static readonly Option<double?> Temperature = new("--temperature")
    {
        Description = "Default: 0.6; 0.7 for rewrite.",
        HelpName = "T",
    };
    private static readonly Option<double?> TopP = new("--top-p") { Description = "Default: 0.95.", HelpName = "P" };
    private static readonly Option<int?> TopK = new("--top-k")
    {
        Description = "Default: 0, which is off.",
        HelpName = "N",
    };
    private static readonly Option<double?> MinP = new("--min-p")
    {
        Description = "Default: 0, which is off.",
        HelpName = "P",
    };
    private static readonly Option<double?> RepetitionPenalty = new("--repetition-penalty")
    {
        Description = "Default: 1, which is off.",
        HelpName = "X",
    };
    private static readonly Option<int?> MaxTokens = LeanOptions.Positive(
        "--max-tokens",
        "New tokens in a reply. Default: 256; 4096 for rewrite."
    );
    private static readonly Option<int?> Seed = new("--seed") { Description = "Default: 42.", HelpName = "N" };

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

    public static ReplayOptions Replay(ParseResult parsed, Action<int, int> progress) =>
        LeanOptions.Replay(parsed) with
        {
            Progress = progress,
        };
}
