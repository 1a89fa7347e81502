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
        new UnwrapArgument(),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new DissolveFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new FasterStep(),
        new RepeatedHints(),
        new PruneHints(),
        new DropClaim(),
        new IntoTerm(),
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
        new DeadArm(),
        new NeedlessWrapper(keepsBullets: true),
        new UnwrapArgument(),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new RepeatedHints(),
        new PruneHints(),
        new DropClaim(),
        new IntoTerm(outermost: true),
        new ByExact(outermost: true),
        new BindVariables(),
        new SplitChain(),
        new ShareStep()
    )
    {
        IsLast = true,
    };

    // The other edits come first, since a weaker tactic needs more of the facts before it.
    private static readonly SweepKind Faster = new(new FasterStep()) { IsLast = true };

    private static readonly SweepKind Notation = new(new RewordSteps(onlyPlain: true))
    {
        IsLast = true,
        IsNotation = true,
        Layout =
        [
            [new IdleParentheses(), new OpenNamespaces(opensMore: false)],
        ],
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
                Finish =
                [
                    new SweepPhase(Last),
                    new SweepPhase(Faster),
                    new SweepPhase(Notation),
                    MaxProfile.RemoveUnusedLemmas,
                ],
            }
            : clean with
            {
                Finish = [new SweepPhase(Quick, Thorough, Last, Notation), MaxProfile.RemoveUnusedLemmas],
            };
    }
}
