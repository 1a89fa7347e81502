namespace LeanPolish.Engine;

/// <param name="Holds">Whether the text is acceptable.</param>
/// <param name="Trouble">Offsets in it of errors, and of declarations that became too slow.</param>
internal sealed record FileCheck(bool Holds, IReadOnlyList<int> Trouble)
{
    /// <summary>All the commands of the text, if a <see cref="FileReview"/> checked it.</summary>
    public IReadOnlyList<CommandCost> Commands { get; init; } = [];

    /// <summary>The offsets of the errors alone.</summary>
    public IReadOnlyList<int> Errors { get; init; } = [];

    /// <summary>The starts of the commands in which a file that imports them could see a change.</summary>
    public IReadOnlyList<int> Exposed { get; init; } = [];
}
