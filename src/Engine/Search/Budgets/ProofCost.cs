namespace LeanPolish.Engine;

/// <summary>What the steps of one proof take to check, and how much slower a sweep may still make it.</summary>
/// <param name="text">The elaborated text.</param>
/// <param name="density">The heartbeats that a token of the proof takes, on average.</param>
/// <param name="slack">The heartbeats by which its check may grow.</param>
internal sealed class ProofCost(SourceText text, double density, long slack)
{
    // What edits have added to each step, nested steps included.
    private readonly Dictionary<SyntaxNode, double> growths = [];
    private double room = slack;

    /// <summary>As <see cref="ProfileDefinition.WeighsTime"/>.</summary>
    public bool WeighsTime { get; init; }

    public static double DensityOf(long checkCost, int tokens) => Price.Rounded((double)checkCost / tokens);

    /// <summary>What some steps take now. One that Lean has not timed goes by its length.</summary>
    public double Of(IEnumerable<SyntaxNode> steps) =>
        steps.Sum(step => Math.Max(0, AtFirst(step) + growths.GetValueOrDefault(step)));

    /// <summary>So many heartbeats, as the tokens that they are worth.</summary>
    public double InTokens(double heartbeats) => WeighsTime ? heartbeats / density : 0;

    /// <summary>The heartbeats that an edit may add if it saves so many tokens.</summary>
    public double RoomFor(int saved) => Math.Max(0, WeighsTime ? Math.Min(room, saved * density) : room);

    /// <summary>The heartbeats for a trial that takes the place of some steps and saves so many tokens.</summary>
    public long LimitFor(IEnumerable<SyntaxNode> steps, int saved) =>
        (long)Price.Rounded(Of(steps) + RoomFor(saved) + Tuning.Rates.ColdStart);

    /// <summary>
    /// How much slower an edit makes the proof. Its trial started with empty caches, which the timed steps did not, so
    /// where that could matter the steps are run as a trial too.
    /// </summary>
    public async Task<double> GrowthAsync(LocalCheck check, TryOutcome outcome, int saved)
    {
        var atMost = outcome.Heartbeats - Of(check.StepsRunFor(outcome)) + Of(check.Stubbed);
        if (atMost <= RoomFor(saved) / Tuning.Checks.PartsOfRoomOnTrust)
        {
            return atMost;
        }

        var unedited = await check.RunUneditedAsync(outcome);
        return unedited.Succeeded ? outcome.Heartbeats - unedited.Heartbeats : atMost;
    }

    /// <summary>Takes in an edit of some steps of one block.</summary>
    /// <param name="before">The steps that it touched or ran.</param>
    /// <param name="after">Those of them that are left.</param>
    /// <param name="growth">The heartbeats that it added.</param>
    public void Note(IReadOnlyList<SyntaxNode> before, IReadOnlyList<SyntaxNode> after, double growth)
    {
        room -= growth;
        foreach (var holder in before.Take(1).SelectMany(step => step.Ancestors()))
        {
            Add(holder, growth);
        }

        if (after is [var heir, ..])
        {
            Add(heir, Of(before) + growth - Of(after));
        }
    }

    private double AtFirst(SyntaxNode step) =>
        step.Runs is [{ Summary.Heartbeats: { } timed }, ..] ? timed : density * Tokens.Count(text.Slice(step.Span));

    private void Add(SyntaxNode step, double growth) => growths[step] = growths.GetValueOrDefault(step) + growth;
}
