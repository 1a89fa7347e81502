namespace LeanPolish.Learn;

/// <summary>How well one rule does without a model.</summary>
/// <param name="Name">The rule.</param>
/// <param name="Items">How many groups, sites or pools it was scored on.</param>
/// <param name="Score">The share that it gets right, from 0 to 1; 0 without items.</param>
/// <param name="Data">What the items are.</param>
/// <param name="Shortcut">Whether a model could score well here by learning only this rule.</param>
public sealed record Control(string Name, int Items, double Score, string Data, bool Shortcut = false);

/// <param name="Controls">Every rule that the data allows to be scored.</param>
/// <param name="Findings">What the scores mean, in sentences.</param>
public sealed record ControlsSummary(IReadOnlyList<Control> Controls, IReadOnlyList<string> Findings)
{
    public int FormatVersion { get; init; } = 1;
}
