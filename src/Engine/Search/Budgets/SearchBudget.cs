namespace LeanPolish.Engine;

/// <summary>The heartbeats that <c>max</c> may spend on one declaration, over all passes.</summary>
/// <param name="multiple">Of what the declaration costs to check; 0 for no limit.</param>
/// <param name="worth">What it counts as costing.</param>
/// <param name="least">What it counts as at least, in the limit alone.</param>
internal sealed class SearchBudget(double multiple, double worth, double least = 0)
{
    private readonly HashSet<TryRequest> paidSinceMark = [];
    private readonly HashSet<TryRequest> refunded = [];
    private double spent;
    private double spentAtMark;

    public static SearchBudget Unlimited => new(0, 0);

    /// <summary>Whether some search was left undone for want of heartbeats.</summary>
    public bool CutShort { get; private set; }

    public double Worth => worth;

    /// <summary>The part of its multiple that it may spend for now.</summary>
    public double Share { get; set; } = 1;

    public double Spent => spent;

    /// <summary>What it may still spend.</summary>
    public double Unspent => multiple > 0 ? Limit - spent : double.PositiveInfinity;

    /// <summary>What it is likely still to spend; with no limit, what the default would allow.</summary>
    public double Left =>
        multiple > 0 ? Math.Max(0, (multiple * Share * worth) - spent) : new PolishOptions().Budget * worth;

    private double Limit => multiple * Share * Math.Max(worth, least);

    /// <param name="multiple">Of what the declaration costs to check; 0 for no limit.</param>
    /// <param name="checkCost">What it cost in the input.</param>
    /// <param name="share">Its part of the file's proofs, by length.</param>
    /// <param name="importsMathlib">Whether the file imports all of Mathlib.</param>
    public static SearchBudget For(double multiple, long checkCost, double share, bool importsMathlib = false)
    {
        var worth = checkCost + Math.Max(share * Tuning.Budget.ForFile, Tuning.Budget.LeastForDeclaration);
        return new(multiple, worth, least: importsMathlib ? share * Tuning.Budget.LeastWithMathlib : 0);
    }

    /// <summary>Whether more may be tried. A refusal is remembered.</summary>
    public bool Admit()
    {
        CutShort = multiple > 0 && spent >= Limit;
        return !CutShort;
    }

    /// <summary>Whether more than so many heartbeats are left. A refusal is remembered.</summary>
    public bool Covers(long heartbeats)
    {
        CutShort = Unspent <= heartbeats;
        return !CutShort;
    }

    public void Charge(long heartbeats) => spent += heartbeats + Tuning.Budget.CostOfAsking;

    public void Charge(TryRequest request, TryOutcome outcome)
    {
        paidSinceMark.Add(request);
        if (outcome.Status is TryStatus.Watchdog or TryStatus.Crashed)
        {
            ChargeLostWorker();
        }

        Charge(outcome.Heartbeats);
    }

    /// <summary>An answer that is known costs nothing, unless its cost was given back.</summary>
    public void ChargeAgain(TryRequest request, TryOutcome outcome)
    {
        if (refunded.Remove(request))
        {
            Charge(request, outcome);
        }
    }

    public void Mark()
    {
        spentAtMark = spent;
        paidSinceMark.Clear();
        refunded.Clear();
    }

    /// <summary>Gives back what was spent since the mark, so that a repeated sweep goes the same way.</summary>
    public void Rewind()
    {
        spent = spentAtMark;
        CutShort = false;
        refunded.UnionWith(paidSinceMark);
    }

    /// <summary>A budget for the same declaration, with one part in so many of this one's limit.</summary>
    public SearchBudget Part(int parts) => new(multiple / parts, worth) { Share = Share };

    public void ChargeLostWorker() => spent += Limit / Tuning.Budget.MostLostTrials;
}
