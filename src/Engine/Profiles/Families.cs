namespace LeanPolish.Engine;

/// <summary>How hard a sweep looks. A proof gets each level only when those before it find nothing.</summary>
internal enum Effort
{
    /// <summary>The edits that most often pay.</summary>
    Quick,

    /// <summary>A wider search, which is affordable once little of the proof is left.</summary>
    Thorough,

    /// <summary>Edits that take away the structure which the search works from.</summary>
    Rearranging,

    /// <summary>The cheap edits that a spent budget left undone, and then shorter notation. No sweep follows it.</summary>
    Last,
}

/// <summary>The families of a sweep, in the order in which they see a node.</summary>
internal static class Families
{
    /// <summary>The family of the row that ends a proof's last sweep.</summary>
    public const string Notation = "notation";

    /// <summary>Edits of that row which need no trial. Each set goes through the whole proof before the next.</summary>
    public static IRewriteFamily[][] Layout =>
        [
            [new SplitLines(), new OpenNamespaces()],
            [new FlattenCases(mayTest: false), new Suffices(mayTest: false)],
        ];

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
                new MergeSteps(simplifies: !options.SkipPhase1),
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
            Effort.Rearranging => [new FlattenCases(), new BindVariables(), new Suffices(), new ByExact()],
            _ =>
            [
                .. Unless(options.SkipDeadCode, new DeadStep(), new DeadTermination()),
                .. Unless(options.SkipCleanup, new NeedlessWrapper()),
                new UnwrapFact(),
                new InlineFact(),
                new MergeSteps(simplifies: !options.SkipPhase1),
                new PruneHints(),
                new DropAscription(),
                new ByExact(),
                new BindVariables(),
            ],
        };

    public static IRewriteFamily[] Unless(bool skipped, params IRewriteFamily[] families) => skipped ? [] : families;
}
