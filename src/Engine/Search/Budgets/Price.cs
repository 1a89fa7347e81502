using System.Numerics;

namespace LeanPolish.Engine;

/// <summary>
/// Decides which trials of one sweep run. A declaration's <see cref="SearchBudget"/> is a multiple of what it takes to
/// check. A sweep has a price: the heartbeats that it will spend to save one token. It skips a trial if a success is
/// expected to cost more than that, going by the <see cref="SuccessRates"/> so far. If it skipped any, the next sweep
/// has a higher price, so the budget ends on the trials that promise least. Once a sweep has used half of what was
/// left, it goes on at a lower price, so that it reaches the start of the proof.
/// </summary>
internal sealed class Price(double perToken, SearchBudget budget, SuccessRates rates)
{
    private readonly double half = budget.Unspent / 2;
    private double? spentWhenCounted;

    public SearchBudget Budget => budget;

    public SuccessRates Rates => rates;

    /// <summary>Whether a higher price could find more.</summary>
    public bool HasSkipped { get; private set; }

    /// <summary>What the next sweep pays for a token.</summary>
    public double Next => HasSkipped ? perToken * Tuning.Price.Rise : perToken;

    private double Now => budget.Unspent < half ? perToken / Tuning.Price.CutAfterHalf : perToken;

    /// <summary>What the first sweep of a proof pays for a token.</summary>
    /// <param name="worth">What the declaration counts as in its budget.</param>
    /// <param name="tokens">The length of its proof.</param>
    /// <param name="hasLaterPasses">Whether a later pass can make up for what it skips.</param>
    public static double First(double worth, int tokens, bool hasLaterPasses) =>
        Rounded(Tuning.Price.FirstChecks * worth / tokens) * (hasLaterPasses ? 1 : Tuning.Price.RiseForOnlyPass);

    /// <summary>A power of two, so that a slight shift in a worker's counts decides nothing.</summary>
    public static double Rounded(double heartbeats) => BitOperations.RoundUpToPowerOf2((ulong)Math.Max(1, heartbeats));

    /// <summary>Whether a trial that would save so many tokens is worth running. A refusal is remembered.</summary>
    public bool Allows(Estimate trial, double tokens)
    {
        var allows = rates.CostOfSuccess(trial) <= tokens * Now;

        // No price would do for a trial that saves nothing.
        HasSkipped |= !allows && tokens > 0;
        return allows;
    }

    /// <summary>The heartbeats for one trial that would save so many tokens, within another limit.</summary>
    public long LimitFor(int tokens, long most = long.MaxValue)
    {
        var worth = Tuning.Price.TrialLimit * tokens * Now;
        return Math.Min(most, (long)Math.Clamp(worth, Tuning.Price.LeastTrial, long.MaxValue / 2));
    }

    /// <summary>Such a trial ran out of heartbeats. It counts as skipped if the price was what stopped it.</summary>
    public void NoteTimeout(int tokens, long most) => HasSkipped |= LimitFor(tokens) < most;

    /// <summary>Adds a trial to the rates, unless its answer was remembered and so has been counted.</summary>
    public void Count(Estimate trial, bool succeeded, bool timedOut)
    {
        if (budget.Spent != spentWhenCounted)
        {
            rates.Count(trial, succeeded, timedOut);
        }

        spentWhenCounted = budget.Spent;
    }
}
