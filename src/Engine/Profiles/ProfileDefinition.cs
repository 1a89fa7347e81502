namespace LeanPolish.Engine;

/// <summary>What a <see cref="Profile"/> does, as lists of phases. <see cref="PassLoop"/> runs them.</summary>
internal sealed record ProfileDefinition
{
    /// <summary>The phases that the first pass starts with.</summary>
    public Phase[] FirstPassStart { get; init; } = [];

    /// <summary>The phases that each later pass starts with.</summary>
    public Phase[] LaterPassStart { get; init; } = [];

    /// <summary>
    /// A pass goes through the stages' phases in order, and ends after the first that changes anything. The next pass
    /// begins at that phase's stage.
    /// </summary>
    public Phase[][] Stages { get; init; } = [];

    /// <summary>The phases that end the last pass: the one in which no stage changes anything, or the last allowed.</summary>
    public Phase[] Finish { get; init; } = [];

    /// <summary>The default of <see cref="PolishOptions.MaxSlowdown"/>.</summary>
    public double? MaxSlowdown { get; init; }

    /// <summary>As <see cref="CheckCost.Leeway"/>.</summary>
    public long Leeway { get; init; } = Tuning.Checks.Negligible;

    /// <summary>As <see cref="Workbench.GuessesFailures"/>.</summary>
    public bool GuessesFailures { get; init; }

    /// <summary>Whether each edit must meet <see cref="Style"/>.</summary>
    public bool KeepsStyle { get; init; }

    /// <summary>Whether Lean times each step for <see cref="ProofCost"/>. Linters would notice that.</summary>
    public bool TimesSteps { get; init; }

    /// <summary>Whether a share of a proof's check time counts as much as the same share of its tokens.</summary>
    public bool WeighsTime { get; init; }

    /// <summary>
    /// Whether a file gets a new worker, and no second one. A worker's first use of a tactic takes a few heartbeats
    /// more, which matters where a few decide whether an edit is too slow.
    /// </summary>
    public bool NeedsOwnWorker => WeighsTime;

    public static ProfileDefinition Of(PolishOptions options) =>
        options.Profile switch
        {
            Profile.Max => MaxProfile.For(options),
            Profile.Clean => CleanProfile.For(options),
            Profile.Tidy => TidyProfile.Definition,
            Profile.Linter => PaperProfile.LinterBaseline,
            _ => PaperProfile.Definition,
        };
}
