namespace LeanPolish.Engine;

/// <summary>Every edit that saves tokens. A sweep lists its families in the order in which they see a node.</summary>
internal static class MaxProfile
{
    // The edits that most often pay.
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
        new NeedlessWrapper(),
        new UnwrapArgument(),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new DissolveFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new RepeatedHints(),
        new PruneHints(),
        new InferArguments(),
        new DropClaim(),
        new DropAscription(),
        new ShortNames(),
        new IntoTerm(),
        new ByExact(),
        new SplitChain(),
        new ShareStep()
    );

    // A wider search, which is affordable once little of the proof is left.
    private static readonly SweepKind Thorough = new(
        new CloseEarly(),
        new SwapStep(),
        new DeadStep(),
        new DissolveFact(),
        new ShrinkTerms(),
        new MergeFacts()
    )
    {
        IsThorough = true,
    };

    // These take apart the facts that the search works from and that lemmas are made of, so they come late.
    private static readonly SweepKind Rearranging = new(
        new FlattenCases(),
        new BindVariables(),
        new Suffices(),
        new ByExact(outermost: true)
    );

    // The cheap edits that a spent budget left undone.
    private static readonly SweepKind Last = new(
        new DeadStep(),
        new DeadTermination(),
        new MergeCalcSteps(),
        new DeadArm(),
        new NeedlessWrapper(),
        new UnwrapArgument(),
        new UnwrapFact(),
        new CiteLemma(),
        new InlineFact(),
        new MergeSteps(simplifies: true),
        new ExactForSimpa(),
        new RepeatedHints(),
        new PruneHints(),
        new DropClaim(),
        new DropAscription(),
        new IntoTerm(outermost: true),
        new BindVariables(),
        new SplitChain(),
        new ShareStep()
    )
    {
        IsLast = true,
    };

    // This needs the nodes of the final text, so a check lies between it and the other edits.
    private static readonly SweepKind Notation = new(new RewordSteps())
    {
        IsLast = true,
        IsNotation = true,
        Layout =
        [
            [new SplitLines(), new IdleParentheses(), new OpenNamespaces()],
            [new FlattenCases(mayTest: false), new Suffices(mayTest: false), new ByExact(outermost: true)],
        ],
    };

    // This starts each pass, so that no search is spent on what nothing uses.
    public static readonly Phase RemoveUnusedLemmas = new LemmaPhase(LemmaBudget.Own, new UnusedLemma());

    // These need the calls as they were written, which a sweep may turn into hints.
    private static readonly LemmaFamily[] OnCalls = [new MergeLemmas(), new DropHypotheses(), new InlineLemma()];

    // Lifting waits for the sweeps, since a repeated proof that they cut to one tactic needs no lemma.
    public static readonly Phase RegroupLemmas = new LemmaPhase(LemmaBudget.Shared, [.. OnCalls, new LiftLemma()]);

    private static readonly ProfileDefinition ToFixpoint = new()
    {
        FirstPassStart = [RemoveUnusedLemmas, new LemmaPhase(LemmaBudget.Shared, OnCalls)],
        LaterPassStart = [RemoveUnusedLemmas],
        Stages =
        [
            [new SweepPhase(Quick, Thorough), RegroupLemmas],
            [new SweepPhase(Quick, Thorough, Rearranging), RegroupLemmas],
        ],

        // Rewording comes last, since the other families read a lemma's parameters from its text.
        Finish =
        [
            new SweepPhase(Last),
            new SweepPhase(Notation),
            RemoveUnusedLemmas,
            new LemmaPhase(LemmaBudget.Own, new RewordLemmas()),
        ],
        MaxSlowdown = Tuning.Checks.SlowdownInMax,
        GuessesFailures = true,
        TimesSteps = true,
    };

    private static readonly ProfileDefinition OnePass = ToFixpoint with
    {
        Stages = [],
        Finish =
        [
            new SweepPhase(Quick, Thorough, Rearranging, Last, Notation),
            RemoveUnusedLemmas,
            new LemmaPhase(LemmaBudget.Shared, new LiftLemma()),
        ],
    };

    /// <summary>Complete pools come from a pass of the paper's method, and must hold no guessed outcome.</summary>
    public static ProfileDefinition For(PolishOptions options)
    {
        var max = options.Fixpoint ? ToFixpoint : OnePass;
        return options.CompleteMenu
            ? max with
            {
                FirstPassStart = [PaperProfile.Algorithm1, .. max.FirstPassStart],
                GuessesFailures = false,
            }
            : max;
    }
}
