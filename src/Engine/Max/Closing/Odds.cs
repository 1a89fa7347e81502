namespace LeanPolish.Engine;

/// <summary>
/// What it takes each kind of plan to close one goal, failures included. It starts from typical figures and follows
/// the counts of one sweep. Measured heartbeats stay out of it, since they shift slightly from worker to worker.
/// </summary>
internal sealed class Odds
{
    // A trial that runs out of heartbeats costs as much as several that fail.
    private const int TrialsInTimeout = 4;

    // Most tactics go through all the hypotheses. This many double their cost.
    private const double UsualHypotheses = 25;

    private static readonly Typical Other = new(Heartbeats: 600, TrialsForWin: 10);

    // Rough figures, guided by trials in a few contest proofs with Mathlib. They decide only what is tried first.
    private static readonly Dictionary<string, Typical> Menu = new()
    {
        ["assumption"] = new(10, 3),
        ["rfl"] = new(20, 8),
        ["omega"] = new(60, 3),
        ["linarith"] = new(300, 3),
        ["grind"] = new(400, 2),
        ["simp_all"] = new(700, 6),
        ["norm_num"] = new(60, 10),
        ["positivity"] = new(15, 10),
        ["decide"] = new(10, 10),
        ["nlinarith"] = new(1500, 6),
        ["aesop"] = new(1200, 10),
        ["bound"] = new(500, 10),
        ["norm_num [*]"] = new(200, 10),
        ["simp only"] = new(15, 4),
    };

    private readonly Dictionary<string, (int Trials, int Wins)> counts = [];

    /// <param name="kind">The kind of plan.</param>
    /// <param name="hypotheses">How many the goal has.</param>
    /// <param name="countedAs">Another name, for a use of the plan whose counts are kept apart.</param>
    public double CostOfWin(string kind, int hypotheses, string? countedAs = null)
    {
        var typical = Menu.GetValueOrDefault(kind, Other);
        var trialsForWin = TrialsForWin(countedAs ?? kind, typical.TrialsForWin);
        return typical.Heartbeats * (1 + (hypotheses / UsualHypotheses)) * trialsForWin;
    }

    /// <param name="kind">What is counted.</param>
    /// <param name="typical">The figure before any trial.</param>
    public double TrialsForWin(string kind, int typical)
    {
        var (trials, wins) = counts.GetValueOrDefault(kind);
        return (typical + trials) / (1.0 + wins);
    }

    public void Count(string kind, bool won, bool timedOut)
    {
        var (trials, wins) = counts.GetValueOrDefault(kind);
        counts[kind] = (trials + (timedOut ? TrialsInTimeout : 1), wins + (won ? 1 : 0));
    }

    private sealed record Typical(int Heartbeats, int TrialsForWin);
}
