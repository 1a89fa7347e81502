namespace LeanPolish.Engine;

/// <summary>What is kept of one proof from pass to pass.</summary>
internal sealed class ProofNotes(Borrowings input, Price price)
{
    /// <summary>The hints and lemmas that it had before any edit.</summary>
    public Borrowings Input => input;

    public FailureMemory Failures { get; } = new();

    public Odds Odds { get; set; } = new();

    public MatcherCare Care { get; set; }

    /// <summary>Deletions that its proof terms allowed and its check did not, as original and replacement.</summary>
    public HashSet<(string, string)> Needed { get; } = [];

    public Price FirstPrice { get; } = price;

    /// <summary>What its next sweep pays for a token.</summary>
    public Price Price { get; set; } = price;

    /// <summary>Whether a thorough sweep has found nothing in it. The edits after that only rearrange, so it gets no other.</summary>
    public bool IsSearched { get; set; }
}
