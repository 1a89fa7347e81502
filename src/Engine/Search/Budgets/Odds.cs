using System.Numerics;

namespace LeanPolish.Engine;

/// <summary>
/// What it takes each kind of plan to close one goal, failures included. It starts from typical figures, and follows
/// the counts of the file and then those of one proof. Measured heartbeats stay out of it, since they shift slightly
/// from worker to worker.
/// </summary>
internal sealed class Odds
{
    // A trial that runs out of heartbeats costs as much as several that fail.
    private const int TrialsInTimeout = 4;

    // Most tactics go through all the hypotheses. This many double their cost.
    private const double UsualHypotheses = 25;

    // Stakes from so many tokens on have odds of their own, in classes that double.
    private const int LargeStake = 48;
    private const int StakeClasses = 4;

    private static readonly Typical Other = new(Heartbeats: 600, TrialsForWin: 10);

    // Rough figures, guided by trials in a few contest proofs with Mathlib. They decide only what is tried first.
    private static readonly Dictionary<string, Typical> Menu = new()
    {
        ["assumption"] = new(10, 3),
        ["rfl"] = new(50, 8),
        ["omega"] = new(60, 3),
        ["linarith"] = new(300, 3),
        ["grind"] = new(400, 2),
        ["simp_all"] = new(700, 6),
        ["norm_num"] = new(200, 10),
        ["positivity"] = new(15, 10),
        ["decide"] = new(10, 10),
        ["nlinarith"] = new(1500, 6),
        ["aesop"] = new(1200, 10),
        ["bound"] = new(500, 10),
        ["norm_num [*]"] = new(400, 10),
        ["simp only"] = new(15, 4),
        [OwnPlans.Simplifying] = new(300, 8),
        [OwnPlans.Applying] = new(40, 3),
        [OwnPlans.Inducting] = new(800, 4),
        [OwnPlans.Grinding] = new(500, 3),
    };

    private readonly Dictionary<string, (double Trials, int Wins)> counts = [];

    /// <summary>The counts of all the file's proofs, as they were before this search began.</summary>
    public Odds? OfFile { get; set; }

    public static Odds Pool(IEnumerable<Odds> all)
    {
        var pool = new Odds();
        foreach (var (kind, (trials, wins)) in all.SelectMany(one => one.counts))
        {
            pool.Add(kind, trials, wins);
        }

        return pool;
    }

    public Odds Copy()
    {
        var copy = Pool([this]);
        copy.OfFile = OfFile;
        return copy;
    }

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
    public double TrialsForWin(string kind, double typical)
    {
        var (trials, wins) = counts.GetValueOrDefault(kind);
        return ((OfFile?.TrialsForWin(kind, typical) ?? typical) + trials) / (1.0 + wins);
    }

    /// <param name="kind">What is counted.</param>
    /// <param name="won">Whether it led to an edit.</param>
    /// <param name="timedOut">Whether it ran out of heartbeats.</param>
    /// <param name="handicap">How many times less likely it was to win than others of its kind.</param>
    public void Count(string kind, bool won, bool timedOut, double handicap = 1) =>
        Add(kind, (timedOut ? TrialsInTimeout : 1) / handicap, won ? 1 : 0);

    /// <summary>
    /// How many times less often than is typical a plan has taken the place of so many tokens. In a wasteful proof one
    /// tactic often does for hundreds, and in a careful one never.
    /// </summary>
    public double HandicapOf(int stake) =>
        stake < LargeStake ? 1 : Math.Max(1, TrialsForWin(NameOf(ClassOf(stake)), typical: 1));

    /// <summary>A win also speaks for smaller stakes, and a failure against larger ones.</summary>
    public void CountStake(int stake, string kind, bool won, double handicap)
    {
        var chance = 1 / (Menu.GetValueOrDefault(kind, Other).TrialsForWin * handicap);
        var own = ClassOf(stake);
        var classes = Enumerable.Range(0, stake < LargeStake ? 0 : StakeClasses);
        foreach (var alike in classes.Where(other => won ? other <= own : other >= own))
        {
            Add(NameOf(alike), chance, won ? 1 : 0);
        }
    }

    private static int ClassOf(int stake) => Math.Min(BitOperations.Log2((uint)(stake / LargeStake)), StakeClasses - 1);

    private static string NameOf(int stakeClass) => $"stakes of class {stakeClass}";

    private void Add(string kind, double moreTrials, int moreWins)
    {
        var (trials, wins) = counts.GetValueOrDefault(kind);
        counts[kind] = (trials + moreTrials, wins + moreWins);
    }

    private sealed record Typical(int Heartbeats, int TrialsForWin);
}
