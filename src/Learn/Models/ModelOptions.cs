namespace LeanPolish.Learn;

public enum ModelApi
{
    /// <summary>The prompt as it is, which is what the paper's adapters were trained on.</summary>
    Completion,

    /// <summary>The prompt inside the model's chat template.</summary>
    Chat,
}

/// <summary>
/// Where proposals come from: an OpenAI-compatible endpoint, or a file of saved generations. There is no default.
/// </summary>
public sealed record ModelOptions
{
    /// <summary>The environment variable that holds the endpoint's key, if it needs one.</summary>
    public const string KeyVariable = "LEANPOLISH_API_KEY";

    /// <summary>The API's base address, which usually ends in <c>/v1</c>.</summary>
    public string? Endpoint { get; init; }

    /// <summary>The name under which the endpoint serves the model.</summary>
    public string? Model { get; init; }

    /// <summary>A file of saved generations, to use in place of an endpoint.</summary>
    public string? Generations { get; init; }

    /// <summary>The method's name in files and tables. By default it comes from the model's.</summary>
    public string? Name { get; init; }

    public ModelApi Api { get; init; }

    /// <summary>Samples for each prompt. This and the next two default to the paper's values for the task.</summary>
    public int? Samples { get; init; }

    public double? Temperature { get; init; }

    public int? MaxTokens { get; init; }

    public double TopP { get; init; } = 0.95;

    /// <summary>
    /// 0 keeps every token. This and the next two are off by default, as the paper names none of them.
    /// </summary>
    public int TopK { get; init; }

    public double MinP { get; init; }

    public double RepetitionPenalty { get; init; } = 1;

    public int Seed { get; init; } = 42;

    /// <summary>Requests in flight at a time.</summary>
    public int Concurrency { get; init; } = 8;

    /// <summary>For each attempt at a request.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(600);

    public int Retries { get; init; } = 6;

    /// <summary>The wait before the first retry, if the server names none. It doubles each time.</summary>
    public TimeSpan RetryDelay { get; init; } = TimeSpan.FromSeconds(1);

    /// <summary>Told if the server refuses a setting or a prompt.</summary>
    public Action<string>? Say { get; init; }

    internal string DefaultName =>
        RecordName.Of(
            Path.GetFileName(Model?.TrimEnd('/'))
                ?? Path.GetFileName(Generations)?.Split('.')[0].Replace("cands_", "", StringComparison.Ordinal)
                ?? ""
        );

    internal void Check()
    {
        var problem = this switch
        {
            { Endpoint: null, Generations: null } =>
                "Name a model: --endpoint URL with --model NAME, or --generations FILE.",
            { Endpoint: not null, Generations: not null } =>
                "--endpoint and --generations exclude each other. A run with --endpoint resumes by itself.",
            { Endpoint: not null, Model: null or "" } =>
                "--endpoint needs --model: the name under which the server lists the model.",
            { Endpoint: { } url }
                when !Uri.TryCreate(url, UriKind.Absolute, out var uri)
                    || uri is not { Scheme: "http" or "https", UserInfo: "", Query: "" } =>
                "--endpoint must be an http or https address without a password or query, such as "
                    + $"http://localhost:8000/v1. A key goes in {KeyVariable}.",
            { Samples: < 0 or > 1024 } => "--samples must be from 0 to 1024.",
            { Temperature: not (null or (>= 0 and <= 2)) } => "--temperature must be from 0 to 2.",
            { TopP: not (> 0 and <= 1) } => "--top-p must be above 0 and at most 1.",
            { TopK: < 0 } => "--top-k must be 0 or more.",
            { MinP: not (>= 0 and <= 1) } => "--min-p must be from 0 to 1.",
            { RepetitionPenalty: not (> 0 and <= 2) } => "--repetition-penalty must be above 0 and at most 2.",
            { Retries: < 0 } => "--retries must be 0 or more.",
            _ => null,
        };
        if (problem is not null)
        {
            throw new InputException(problem);
        }
    }
}

/// <summary>How a task samples.</summary>
internal sealed record Decoding(int Samples, double Temperature, int MaxTokens)
{
    /// <summary>The paper's settings for the local editor.</summary>
    public static Decoding LocalEdit { get; } = new(4, 0.6, 256);

    public static Decoding WholeProof { get; } = new(16, 0.7, 4096);

    public bool Greedy { get; init; } = true;

    /// <summary>Solved prompts to show before each real one.</summary>
    public IReadOnlyList<(string Prompt, string Answer)> Demonstrations { get; init; } = [];
}
