namespace LeanPolish.Engine;

/// <summary>What one sweep may spend on a trial, and how much slower it may still make its declaration.</summary>
/// <param name="price">What it pays for a token.</param>
/// <param name="slack">The heartbeats by which the declaration's check may grow.</param>
/// <param name="budget">What pays for its trials.</param>
internal sealed class Spending(Price price, long slack, SearchBudget budget)
{
    // With less, even tactics that succeed at once run out.
    public const long LeastTrial = 250;

    private const int LeastCost = 20;

    // A trial may take this many times what its tokens are worth, since most end far sooner.
    private const int Patience = 2;

    // A sweep that has used half of what was left goes on at this much less, so that it reaches the proof's start.
    private const int Thrift = 4;

    private readonly double reserve = budget.Unspent / 2;
    private double left = slack;
    private double? spentWhenCounted;

    public Odds Odds { get; init; } = new();

    /// <summary>Whether a higher price could find more.</summary>
    public bool PutOffAny { get; private set; }

    private double PerToken => budget.Unspent < reserve ? price.PerToken / Thrift : price.PerToken;

    /// <summary>Whether saving so many tokens is worth so many heartbeats. A refusal is remembered.</summary>
    public bool Affords(int tokens, double heartbeats)
    {
        var affords = heartbeats <= tokens * PerToken;
        PutOffAny |= !affords;
        return affords;
    }

    /// <summary>What it probably takes to run so many tokens of the proof.</summary>
    public double CostOfRunning(int tokens) => LeastCost + CostOf(tokens);

    /// <summary>The most that one trial may take which would save so many tokens.</summary>
    public long WorthOf(int tokens) => (long)Math.Clamp(Patience * tokens * PerToken, LeastTrial, long.MaxValue / 2);

    /// <summary>The heartbeats for one trial of a tactic that would take the place of so many tokens.</summary>
    public long LimitFor(int tokens, long most) => Math.Min(MostFor(tokens, most), WorthOf(tokens));

    /// <summary>Such a trial ran out of heartbeats, perhaps only because of the price.</summary>
    public void NoteTimeout(int tokens, long most) => PutOffAny |= WorthOf(tokens) < MostFor(tokens, most);

    /// <summary>Adds a trial to the odds, unless its answer was remembered and so has been counted.</summary>
    /// <param name="kind">What is counted.</param>
    /// <param name="won">Whether it led to an edit.</param>
    /// <param name="timedOut">Whether it ran out of heartbeats.</param>
    /// <param name="tail">For a plan: the tokens that it would replace, and the <see cref="Handicap"/> of their steps.</param>
    public void Count(string kind, bool won, bool timedOut, (int Stake, double Handicap)? tail = null)
    {
        var (stake, handicap) = tail ?? (0, 1);
        if (budget.Spent != spentWhenCounted)
        {
            Odds.Count(kind, won, timedOut, handicap * Odds.HandicapOf(stake));
            Odds.CountStake(stake, kind, won, handicap);
        }

        spentWhenCounted = budget.Spent;
    }

    public void PutOff() => PutOffAny = true;

    /// <summary>So many tokens have given way to a text that takes so many heartbeats.</summary>
    public void NoteReplaced(int tokens, long heartbeats) => left += (CostOf(tokens) / 2) - heartbeats;

    /// <summary>As <see cref="NoteReplaced"/>, if the declaration may become that much slower.</summary>
    public bool TryReplace(int tokens, long heartbeats)
    {
        var fits = heartbeats <= MostFor(tokens, long.MaxValue);
        if (fits)
        {
            NoteReplaced(tokens, heartbeats);
        }

        return fits;
    }

    /// <summary>Whether the declaration may still become slower by as much as the least trial.</summary>
    public bool HasSlackFor(int tokens) => MostFor(tokens, long.MaxValue) >= LeastTrial;

    private double CostOf(int tokens) => tokens * price.Density;

    private long MostFor(int tokens, long most) => (long)Math.Clamp(left + CostOf(tokens), 1, Math.Max(1, most));
}
