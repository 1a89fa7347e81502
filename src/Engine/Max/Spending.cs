namespace LeanPolish.Engine;

/// <summary>What one sweep may spend on a trial, and how much slower it may still make its declaration.</summary>
/// <param name="price">What it pays for a token.</param>
/// <param name="slack">The heartbeats by which the declaration's check may grow.</param>
internal sealed class Spending(Price price, long slack)
{
    // With less, even tactics that succeed at once run out.
    private const long LeastTrial = 250;

    private const int LeastCost = 20;

    // A trial may take this many times what its tokens are worth, since most end far sooner.
    private const int Patience = 2;

    private double left = slack;

    public Odds Odds { get; } = new();

    /// <summary>Whether a higher price could find more.</summary>
    public bool PutOffAny { get; private set; }

    /// <summary>Whether saving so many tokens is worth so many heartbeats. A refusal is remembered.</summary>
    public bool Affords(int tokens, double heartbeats)
    {
        var affords = heartbeats <= tokens * price.PerToken;
        PutOffAny |= !affords;
        return affords;
    }

    /// <summary>What it probably takes to run so many tokens of the proof.</summary>
    public double CostOfRunning(int tokens) => LeastCost + CostOf(tokens);

    /// <summary>The most that one trial may take which would save so many tokens.</summary>
    public long WorthOf(int tokens) =>
        (long)Math.Clamp(Patience * tokens * price.PerToken, LeastTrial, long.MaxValue / 2);

    /// <summary>The heartbeats for one trial of a tactic that would take the place of so many tokens.</summary>
    public long LimitFor(int tokens, long most) => Math.Min(MostFor(tokens, most), WorthOf(tokens));

    /// <summary>Such a trial ran out of heartbeats, perhaps only because of the price.</summary>
    public void NoteTimeout(int tokens, long most) => PutOffAny |= WorthOf(tokens) < MostFor(tokens, most);

    public void PutOff() => PutOffAny = true;

    /// <summary>So many tokens have given way to a text that takes so many heartbeats.</summary>
    public void NoteReplaced(int tokens, long heartbeats) => left += (CostOf(tokens) / 2) - heartbeats;

    private double CostOf(int tokens) => tokens * price.Density;

    private long MostFor(int tokens, long most) => (long)Math.Clamp(left + CostOf(tokens), 1, Math.Max(1, most));
}
