namespace LeanPolish.Engine;

/// <summary>Divides <see cref="PolishOptions.Budget"/> among a file's declarations and the edits across them.</summary>
internal sealed class FileBudgets(double multiple, CheckCost cost, bool importsMathlib)
{
    private readonly SortedDictionary<int, SearchBudget> byCommand = [];
    private readonly SearchBudget forLemmas = SearchBudget.For(
        multiple / Tuning.Budget.PartsForLemmas,
        cost.Original,
        share: 1
    );

    // Each command's part of the proofs, by length, when the search began.
    private Dictionary<int, double>? shares;

    /// <summary>The commands whose search was left undone for want of heartbeats.</summary>
    public IEnumerable<int> CutShort => byCommand.Where(entry => entry.Value.CutShort).Select(entry => entry.Key);

    /// <summary>
    /// The most that a sweep of this text pays for a token. It rises as the proofs shrink. A budget below the default
    /// does not lower it, so that such a budget is seen to be spent.
    /// </summary>
    public double HighestPrice(Workbench bench)
    {
        var atLeastDefault = Math.Max(multiple, new PolishOptions().Budget);
        var whole = SearchBudget.For(atLeastDefault, cost.Original, share: 1, importsMathlib);
        var tokens = bench.Proofs.Sum(bench.LengthOf);
        return multiple > 0 ? Price.Rounded(Tuning.Price.Ceiling * whole.Unspent / tokens) : double.PositiveInfinity;
    }

    public SearchBudget Of(LemmaBudget kind) =>
        kind == LemmaBudget.Shared ? forLemmas : SearchBudget.For(multiple, cost.Current, share: 1);

    public SearchBudget Of(int command, Workbench bench)
    {
        if (byCommand.TryGetValue(command, out var known))
        {
            return known;
        }

        shares ??= SharesOf(bench);

        // What a search can save goes with a proof's length, and what its trials cost goes with its check.
        var share = shares.GetValueOrDefault(command);
        var mean = (cost.AtFirst(command) + (long)(share * shares.Keys.Sum(cost.AtFirst))) / 2;
        byCommand[command] = SearchBudget.For(
            multiple * Tuning.Budget.ShareBeforeLastSweep,
            mean,
            share,
            importsMathlib
        );
        return byCommand[command];
    }

    private Dictionary<int, double> SharesOf(Workbench bench)
    {
        double total = bench.Proofs.Sum(bench.LengthOf);
        var groups = bench.Proofs.GroupBy(proof => cost.IndexOf(proof.Span.Start));
        return groups.ToDictionary(group => group.Key, group => group.Sum(bench.LengthOf) / total);
    }
}
