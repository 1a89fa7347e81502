using System.Text.Json.Serialization;

namespace LeanPolish.Learn;

/// <summary>A model's edit that passed alone. Its span refers to the text that its round's model saw.</summary>
internal sealed record NeuralEdit(
    int StartByte,
    int EndByte,
    string Original,
    string Replacement,
    int TokensSaved,
    bool PassesFilter,
    [property: JsonIgnore] TrainingExample Example
)
{
    public int Round { get; init; }

    [JsonIgnore]
    public Edit Edit => new(new(StartByte, EndByte), Replacement);
}

/// <summary>What a model made of one text.</summary>
/// <param name="Text">The checked result.</param>
/// <param name="Verified">The best edit of each site that has one.</param>
/// <param name="Chosen">How many of them do not overlap.</param>
/// <param name="Applied">Those that hold together.</param>
internal sealed record PassResult(
    SourceText Text,
    IReadOnlyList<NeuralEdit> Verified,
    int Chosen,
    IReadOnlyList<NeuralEdit> Applied
);

/// <summary>One line of <c>hybrid/CORPUS/METHOD.jsonl</c>: the authors' keys, and ours.</summary>
internal sealed record FileOutcome
{
    public int FormatVersion { get; } = 1;

    public required string File { get; init; }

    public required int TokensOriginal { get; init; }

    /// <summary>Of the text that the model first saw.</summary>
    public required int TokensBase { get; init; }

    public required int TokensOut { get; init; }

    public bool BaseCompiles => Error is null;

    /// <summary>The output is the last text that passed, so it compiles whenever the input does.</summary>
    public bool Compiles => Error is null;

    public string? Error { get; init; }

    public int Rounds { get; init; }

    public int NCandidatesSites => Verified.Count;

    public int NChosen { get; init; }

    public int NApplied => Edits.Count;

    /// <summary>Of the proposals that Lean saw one by one.</summary>
    public IReadOnlyDictionary<string, int> Verdicts { get; init; } = new Dictionary<string, int>();

    public IReadOnlyList<NeuralEdit> Edits { get; init; } = [];

    [JsonIgnore]
    public IReadOnlyList<NeuralEdit> Verified { get; init; } = [];
}
