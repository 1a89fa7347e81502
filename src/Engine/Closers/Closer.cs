namespace LeanPolish.Engine;

/// <summary>A plan to finish a goal.</summary>
/// <param name="Tactic">What runs first.</param>
internal sealed record Closer(string Tactic)
{
    /// <summary>What its list may hold. Those that are out of scope or not needed are left out.</summary>
    public IReadOnlyList<string> Hints { get; init; } = [];

    /// <summary>Tactics for the goals that it leaves. With none, it must leave no goal.</summary>
    public IReadOnlyList<string> Finishers { get; init; } = [];

    /// <summary>The text that finishes those goals, once it is found.</summary>
    public string Ending { get; init; } = "";

    public bool IsCompound => Hints.Count + Finishers.Count > 0;

    /// <summary>A kind of its own, for a plan whose success rate is not that of its tactic.</summary>
    public string? Label { get; init; }

    /// <summary>What <see cref="SuccessRates"/> counts it as.</summary>
    public string Kind =>
        Label ?? (Tactics.Menu.Contains(Tactic) && !IsCompound ? Tactic : $"{Identifiers.Head(Tactic)} …");

    public string Text => HintList.Attach(Tactic, Hints) + Ending;

    /// <summary>The shortest text that the plan could come to.</summary>
    public string Shortest => HintList.Attach(Tactic, [.. Hints.OrderBy(hint => Tokens.Count(hint)).Take(1)]);
}
