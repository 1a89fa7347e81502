namespace LeanPolish.Replay;

/// <summary>One of several tasks that divide some problems among them, without talking to each other.</summary>
internal sealed record TaskShare(int Index, int Count)
{
    public bool Has(string problem) => Convert.ToUInt32(Sha256.Of(problem)[..8], fromBase: 16) % Count == Index;
}
