namespace LeanPolish.Engine;

/// <summary>What is kept of one proof from pass to pass.</summary>
internal sealed class ProofNotes(ExistingHints input, double price, double density)
{
    /// <summary>The hints and lemmas that it had before any edit.</summary>
    public ExistingHints Input => input;

    public FailureMemory Failures { get; } = new();

    public SuccessRates Rates { get; set; } = new();

    public MatcherProtection Protection { get; set; }

    /// <summary>Its tokens before any sweep.</summary>
    public required int FirstLength { get; init; }

    public NeededSteps Needed { get; } = new();

    /// <summary>The heartbeats that a token of it took to check, on average.</summary>
    public double Density => density;

    public double FirstPrice { get; } = price;

    /// <summary>What its next sweep pays for a token.</summary>
    public double Price { get; set; } = price;

    /// <summary>The most that a sweep before the last pays, which goes by the whole file.</summary>
    public double HighestPrice { get; set; }

    /// <summary>Whether a thorough sweep has found nothing in it. Later edits only rearrange.</summary>
    public bool IsSearched { get; set; }
}
