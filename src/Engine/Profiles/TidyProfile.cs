namespace LeanPolish.Engine;

/// <summary>The edits that a library's reviewer takes.</summary>
internal static class TidyProfile
{
    private static readonly SweepKind Sweep = new(
        new KnownLemma(),
        new PlainFinisher(),
        new IdleStep(),
        new DeadArm(),
        new NeedlessWrapper(keepsBullets: true),
        new TermProof(),
        new UnwrapFact(),
        new UnusedHints(),
        new MergeSteps(),
        new JoinSteps()
    );

    public static readonly ProfileDefinition Definition = new()
    {
        Stages =
        [
            [new ReviewedSweepPhase(Sweep)],
        ],
    };
}
