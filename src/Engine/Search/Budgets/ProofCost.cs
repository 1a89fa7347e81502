namespace LeanPolish.Engine;

/// <summary>What the steps of one proof take to check, and how much slower a sweep may still make it.</summary>
/// <param name="density">The heartbeats that a token of the proof takes, on average.</param>
/// <param name="slack">The heartbeats by which its check may grow.</param>
internal sealed class ProofCost(double density, long slack)
{
    private double room = slack;

    public static ProofCost Unlimited => new(1, long.MaxValue);

    public static double DensityOf(long checkCost, int tokens) => Price.Rounded((double)checkCost / tokens);

    /// <summary>What it probably takes to run so many tokens of the proof.</summary>
    public double OfRunning(int tokens) => Tuning.Rates.LeastCost + (tokens * density);

    /// <summary>The heartbeats that a text may take in place of so many tokens, within another limit.</summary>
    public long RoomFor(int tokens, long most = long.MaxValue) =>
        (long)Math.Clamp(room + (tokens * density), 1, Math.Max(1, most));

    /// <summary>Whether a text in place of so many tokens may take as much as the least trial.</summary>
    public bool HasRoomFor(int tokens) => RoomFor(tokens) >= Tuning.Price.LeastTrial;

    /// <summary>So many tokens have given way to a text that takes so many heartbeats.</summary>
    public void NoteReplaced(int tokens, long heartbeats) => room += (tokens * density / 2) - heartbeats;

    /// <summary>As <see cref="NoteReplaced"/>, if the proof may become that much slower.</summary>
    public bool TryReplace(int tokens, long heartbeats)
    {
        var fits = heartbeats <= RoomFor(tokens);
        if (fits)
        {
            NoteReplaced(tokens, heartbeats);
        }

        return fits;
    }
}
