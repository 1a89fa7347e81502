namespace LeanPolish.Engine;

/// <summary>
/// The loop of <c>max</c>, without the edits that only play the token counter or that cost check time.
/// </summary>
internal static class CleanProfile
{
    private static readonly SweepKind Quick = new(
        new CloseEarly(),
        new CloseTerm(),
        new CloseArgument(),
        new DeadStep(),
        new TermFact(),
        new DeadTermination(),
        new CloseEarly(afterChildren: true),
        new CloseStretch(afterChildren: false),
        new CloseStretch(afterChildren: true),
        new MergeCalcSteps(),
        new DeadArm(),
        new NeedlessWrapper(keepsBullets: true),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new DissolveFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new FasterStep(),
        new PruneHints(),
        new ShortNames(),
        new ByExact(),
        new SplitChain(),
        new ShareStep()
    );

    private static readonly SweepKind Thorough = new(
        new CloseEarly(),
        new SwapStep(),
        new DeadStep(),
        new DissolveFact(),
        new MergeFacts()
    )
    {
        IsThorough = true,
    };

    private static readonly SweepKind Last = new(
        new DeadStep(),
        new DeadTermination(),
        new MergeCalcSteps(),
        new NeedlessWrapper(keepsBullets: true),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new FasterStep(),
        new PruneHints(),
        new ByExact(outermost: true),
        new BindVariables(),
        new ShareStep()
    )
    {
        IsLast = true,
    };

    private static readonly SweepKind Notation = new(new RewordSteps(onlyPlain: true))
    {
        IsLast = true,
        IsNotation = true,
    };

    public static ProfileDefinition For(PolishOptions options)
    {
        var clean = MaxProfile.For(options) with
        {
            MaxSlowdown = 1,
            Leeway = Tuning.Checks.Noise,
            KeepsStyle = true,
            WeighsTime = true,
        };
        return options.Fixpoint
            ? clean with
            {
                Stages =
                [
                    [new SweepPhase(Quick, Thorough), MaxProfile.RegroupLemmas],
                ],
                Finish = [new SweepPhase(Last), new SweepPhase(Notation), MaxProfile.RemoveUnusedLemmas],
            }
            : clean with
            {
                Finish = [new SweepPhase(Quick, Thorough, Last, Notation), MaxProfile.RemoveUnusedLemmas],
            };
    }
}
