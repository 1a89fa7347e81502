namespace LeanPolish.Engine;

/// <summary>The kinds of edit that a library's reviewer takes, in the order in which they see a node.</summary>
internal static class TidyFamilies
{
    public static IRewriteFamily[] For(PolishOptions options) =>
        [
            .. Families.Unless(options.SkipPhase1, new KnownLemma(), new PlainFinisher()),
            .. Families.Unless(options.SkipDeadCode, new IdleStep()),
            .. Families.Unless(options.SkipCleanup, new DeadArm(), new IdleWrapper(), new TermProof()),
            new UnwrapFact(),
            new UnusedHints(),
            new MergeSteps(),
            new JoinSteps(),
        ];
}
