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

    private static readonly Typical Other = new(Heartbeats: 500, TrialsForWin: 8);

    // Rounded, from trials in DeepSeek-Prover-V2's proofs for miniF2F's validation split.
    private static readonly Dictionary<string, Typical> Menu = new()
    {
        ["assumption"] = new(10, 4),
        ["rfl"] = new(20, 6),
        ["omega"] = new(30, 3),
        ["linarith"] = new(150, 4),
        ["grind"] = new(200, 2),
        ["simp_all"] = new(250, 4),
        ["norm_num"] = new(60, 6),
        ["positivity"] = new(60, 10),
        ["decide"] = new(20, 10),
        ["nlinarith"] = new(700, 5),
        ["aesop"] = new(600, 8),
        ["bound"] = new(600, 10),
        ["norm_num [*]"] = new(120, 8),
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
