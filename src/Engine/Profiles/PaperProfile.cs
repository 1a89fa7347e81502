namespace LeanPolish.Engine;

/// <summary>The paper's method, and its linter baseline.</summary>
internal static class PaperProfile
{
    /// <summary>The first cleanup runs with the others, so that its rows are exact against the same text.</summary>
    public static readonly Phase Algorithm1 = new SelectionPhase(
        new UnusedFacts(),
        new DuplicateFacts(),
        new FactGeneralization(),
        new LinterCleanup(baseline: false),
        new TacticReplacement()
    )
    {
        Cleanup = new LinterCleanup(baseline: false),
    };

    public static readonly ProfileDefinition Definition = new()
    {
        Stages =
        [
            [Algorithm1],
        ],
    };

    public static readonly ProfileDefinition LinterBaseline = new()
    {
        Stages =
        [
            [new SelectionPhase(new LinterCleanup(baseline: true))],
        ],
    };
}
