using System.Numerics;

namespace LeanPolish.Engine;

/// <summary>
/// The heartbeats that a sweep will spend to save a token. What costs more is put off until a later sweep, whose price
/// is higher, so a budget always ends on the trials that promise least.
/// </summary>
/// <param name="PerToken">The price.</param>
/// <param name="Density">What a token of this proof takes to check, on average.</param>
internal sealed record Price(double PerToken, double Density)
{
    private const int Rise = 4;

    // Every pass ends in a check, so the first is not worth making for less.
    private const int FirstChecks = 2;

    /// <summary>Nothing is put off.</summary>
    public static Price Any { get; } = new(double.PositiveInfinity, 1);

    /// <param name="worth">What the declaration counts as in its budget.</param>
    /// <param name="checkCost">What it takes to check.</param>
    /// <param name="tokens">The length of its proof.</param>
    public static Price First(double worth, long checkCost, int tokens) =>
        new(Rounded(FirstChecks * worth / tokens), Rounded((double)checkCost / tokens));

    public Price Raised() => this with { PerToken = PerToken * Rise };

    /// <summary>With no later pass, what is put off is lost.</summary>
    public Price ForOnlyPass() => Raised().Raised();

    /// <summary>Of the first price. The last sweep has only cheap edits, and one chance to make them.</summary>
    public Price ForLastSweep() => this with { PerToken = PerToken * 2 * Rise };

    /// <summary>A power of two, so that a slight shift in a worker's counts decides nothing.</summary>
    private static double Rounded(double heartbeats) => BitOperations.RoundUpToPowerOf2((uint)Math.Max(1, heartbeats));
}
