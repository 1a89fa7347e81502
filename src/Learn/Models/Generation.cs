namespace LeanPolish.Learn;

internal enum Finish
{
    Stop,

    /// <summary>Cut off at the token limit.</summary>
    Length,

    /// <summary>The reply held no text at all, as when a model only reasons or is filtered.</summary>
    Empty,
    PromptTooLong,

    /// <summary>The file of saved generations has none for this prompt.</summary>
    Missing,
}

/// <summary>One reply of a model.</summary>
/// <param name="Text">As the model wrote it.</param>
/// <param name="Finish">Why it ends.</param>
internal sealed record Generation(string Text, Finish Finish)
{
    /// <summary><c>greedy</c>, or the number of a sample.</summary>
    public string Index { get; init; } = "";

    /// <summary>Whether it came by chat or after demonstrations, so that there may be talk around the answer.</summary>
    public bool Conversational { get; init; }

    /// <summary>The answer, if a saved file gives it already post-processed.</summary>
    public string? Replacement { get; init; }

    /// <summary>The summed log-probability of the prompt, if that is what was asked.</summary>
    public double? LogProbability { get; init; }
}
