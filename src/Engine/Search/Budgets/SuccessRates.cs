using System.Numerics;

namespace LeanPolish.Engine;

/// <summary>What is expected of a trial before any like it has run.</summary>
/// <param name="Kind">Trials of one kind share their success rate.</param>
/// <param name="Heartbeats">What one trial takes.</param>
/// <param name="TrialsForSuccess">How many trials of the kind one success typically takes.</param>
internal sealed record Estimate(string Kind, double Heartbeats, double TrialsForSuccess)
{
    /// <summary>How many times less likely it is to succeed than others of its kind.</summary>
    public double Difficulty { get; init; } = 1;

    /// <summary>For one tactic in place of a block's last steps, their tokens.</summary>
    public int Replaces { get; init; }

    /// <summary>Whether it is one of the many closers that work in some files and hardly ever in others.</summary>
    public bool IsLongShot { get; init; }

    /// <summary>Heartbeats that a success takes beside its trials.</summary>
    public double Overhead { get; init; }
}

/// <summary>
/// How often each kind of trial has succeeded. It starts from the typical figure, and follows the counts of the file
/// and then those of one proof. Measured heartbeats stay out of it, since they shift slightly from worker to worker.
/// </summary>
internal sealed class SuccessRates
{
    private const string LongShots = "any long shot";

    private readonly Dictionary<string, (double Trials, int Successes)> counts = [];

    /// <summary>The counts of all the file's proofs, as they were before this search began.</summary>
    public SuccessRates? OfFile { get; set; }

    public static SuccessRates Pool(IEnumerable<SuccessRates> all)
    {
        var pool = new SuccessRates();
        foreach (var (kind, (trials, successes)) in all.SelectMany(one => one.counts))
        {
            pool.Add(kind, trials, successes);
        }

        return pool;
    }

    public SuccessRates Copy()
    {
        var copy = Pool([this]);
        copy.OfFile = OfFile;
        return copy;
    }

    /// <summary>The heartbeats that one success is expected to take, failures included.</summary>
    public double CostOfSuccess(Estimate trial) =>
        (trial.Heartbeats * TrialsForSuccess(trial) * DifficultyOf(trial)) + trial.Overhead;

    public double TrialsForSuccess(Estimate trial) => TrialsForSuccess(trial.Kind, trial.TrialsForSuccess);

    /// <summary>A failure counts for less the harder its task was.</summary>
    public void Count(Estimate trial, bool succeeded, bool timedOut)
    {
        var successes = succeeded ? 1 : 0;
        var weight = timedOut ? Tuning.Rates.TrialsInTimeout : 1;
        var expected = 1 / (trial.TrialsForSuccess * trial.Difficulty);
        Add(trial.Kind, weight / DifficultyOf(trial), successes);
        if (trial.IsLongShot)
        {
            Add(LongShots, expected, successes);
        }

        if (SizeOf(trial) is not { } own)
        {
            return;
        }

        // A success also speaks for smaller sizes, and a failure against larger ones.
        var alike = Enumerable.Range(0, Tuning.Rates.Sizes).Where(size => succeeded ? size <= own : size >= own);
        foreach (var size in alike)
        {
            Add(KindOf(size), expected, successes);
        }
    }

    /// <summary>The class of a trial that replaces many tokens. The classes double.</summary>
    private static int? SizeOf(Estimate trial) =>
        trial.Replaces < Tuning.Rates.LeastSize
            ? null
            : Math.Min(BitOperations.Log2((uint)(trial.Replaces / Tuning.Rates.LeastSize)), Tuning.Rates.Sizes - 1);

    private static string KindOf(int size) => $"any tactic for steps of size {size}";

    /// <summary>In a wasteful proof one tactic often does for hundreds of tokens, and in a careful one never.</summary>
    private double DifficultyOf(Estimate trial)
    {
        var ofSize = SizeOf(trial) is { } size ? ShortfallOf(KindOf(size)) : 1;
        var ofPlan = trial.IsLongShot ? ShortfallOf(LongShots) : 1;
        return trial.Difficulty * ofSize * ofPlan;
    }

    /// <summary>How many times fewer successes a class of trials has had than is typical.</summary>
    private double ShortfallOf(string kinds) => Math.Max(1, TrialsForSuccess(kinds, typical: 1));

    private double TrialsForSuccess(string kind, double typical)
    {
        var (trials, successes) = counts.GetValueOrDefault(kind);
        return ((OfFile?.TrialsForSuccess(kind, typical) ?? typical) + trials) / (1.0 + successes);
    }

    private void Add(string kind, double moreTrials, int moreSuccesses)
    {
        var (trials, successes) = counts.GetValueOrDefault(kind);
        counts[kind] = (trials + moreTrials, successes + moreSuccesses);
    }
}
