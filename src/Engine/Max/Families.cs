namespace LeanPolish.Engine;

/// <summary>How hard a sweep looks. A proof gets each level only when those before it find nothing.</summary>
internal enum Effort
{
    /// <summary>The edits that most often pay.</summary>
    Quick,

    /// <summary>A wider search, which is affordable once little of the proof is left.</summary>
    Thorough,

    /// <summary>Edits that take away the structure which the search works from.</summary>
    Last,
}

/// <summary>The families of a sweep, in the order in which they see a node.</summary>
internal static class Families
{
    /// <summary>Edits of the last sweep that need no proof state.</summary>
    public static IRewriteFamily[] WithoutTrials =>
        [new FlattenCases(mayTest: false), new BindVariables(mayTest: false)];

    public static IRewriteFamily[] For(Effort effort, PolishOptions options) =>
        effort switch
        {
            _ when options.Profile == Profile.Tidy => TidyFamilies.For(options),
            Effort.Quick =>
            [
                .. Unless(options.SkipPhase1, new CloseEarly(), new CloseTerm()),
                .. Unless(options.SkipDeadCode, new DeadStep(), new TermFact(), new DeadTermination()),
                .. Unless(
                    options.SkipPhase1,
                    new CloseEarly(afterChildren: true),
                    new CloseStretch(afterChildren: false),
                    new CloseStretch(afterChildren: true)
                ),
                .. Unless(options.SkipCleanup, new DeadArm(), new NeedlessWrapper()),
                new UnwrapFact(),
                new InlineFact(),
                new DissolveFact(),
                new MergeSteps(),
                new PruneHints(),
                new InferArguments(),
                new DropAscription(),
                new ShortNames(),
                new ByExact(),
                new SplitChain(),
            ],
            Effort.Thorough =>
            [
                .. Unless(options.SkipPhase1, new CloseEarly(), new SwapStep()),
                .. Unless(options.SkipDeadCode, new DeadStep()),
                new DissolveFact(),
                new ShrinkTerms(),
                new MergeFacts(),
            ],
            _ => [new FlattenCases(), new BindVariables(), new Suffices(), new ByExact()],
        };

    public static IRewriteFamily[] Unless(bool skipped, params IRewriteFamily[] families) => skipped ? [] : families;
}
