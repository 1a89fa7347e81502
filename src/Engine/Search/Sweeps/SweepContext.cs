namespace LeanPolish.Engine;

/// <summary>What a family works with at one node: the draft, and the means to have its edits tested and made.</summary>
/// <param name="sweep">The sweep.</param>
/// <param name="family">The family.</param>
/// <param name="node">The node that it is shown.</param>
/// <param name="variant">Sets apart the success rate of some of the family's edits.</param>
internal sealed class SweepContext(Sweep sweep, SweepFamily family, SyntaxNode node, string variant = "")
{
    public Draft Draft => sweep.Draft;

    public Workbench Bench => sweep.Bench;

    public Price Price => sweep.Price;

    public ProofCost ProofCost => sweep.ProofCost;

    public Dependencies Dependencies => sweep.Dependencies;

    public ExistingHints Input => sweep.Input;

    public Dictionary<string, Finish> Finishes => sweep.Finishes;

    public bool IsThorough => sweep.Kind.IsThorough;

    /// <summary>The same context, for edits whose success rate is counted apart from the family's others.</summary>
    public SweepContext CountedAs(string name) => new(sweep, family, node, name);

    /// <summary>Whether an edit would save tokens and is not ruled out.</summary>
    public bool IsWorthTrying(Edit edit) => SavedBy([edit]) > 0 && IsAllowed(edit);

    /// <summary>Whether an edit is not ruled out.</summary>
    public bool IsAllowed(Edit edit)
    {
        var original = Draft.Text.Slice(edit.Span);
        var isNeeded = edit.Replacement == "" && sweep.Needed.Contains(original);
        if (isNeeded || sweep.Banned.Contains((original, edit.Replacement)))
        {
            return false;
        }

        var isSeen = Matchers.AreDisturbed(sweep.Protection, original, edit.Replacement);
        return !isSeen && Bench.Allows(Draft.Text, edit);
    }

    /// <summary>Whether an edit of a step that is nearly always right may be left to the check of the file.</summary>
    public bool MayTrust(SyntaxNode step) => sweep.Approves is null && !sweep.Sensitive.Contains(step);

    /// <summary>Whether a name may go on trust. A macro without hygiene can use one unseen.</summary>
    public bool MayTrustName(SyntaxNode step) =>
        step.LaterSteps().Prepend(step).All(MayTrust) && Bench.Text.Bytes.IndexOf("hygiene false"u8) < 0;

    public int SavedBy(IEnumerable<Edit> parts) => Draft.Text.SavedBy(parts);

    /// <summary>The heartbeats for one trial of a tactic in place of some steps, within another limit.</summary>
    public long LimitFor(IEnumerable<SyntaxNode> steps, int saved, long most) =>
        Price.LimitFor(saved, Math.Min(most, ProofCost.LimitFor(steps, saved)));

    /// <summary>Makes an edit of the draft if it is worth it and Lean agrees.</summary>
    /// <param name="edit">The edit.</param>
    /// <param name="known">Whether it is already known to hold.</param>
    /// <param name="closes">The state whose goals the replacement closes, for the row.</param>
    public Task<bool> OfferAsync(Edit edit, bool known = false, Run? closes = null) =>
        OfferPartsAsync([edit], known, closes);

    /// <summary>
    /// Offers edits that are made together, as one row. Their test takes at most <c>heartbeats</c>, and never more
    /// than the declaration may.
    /// </summary>
    public async Task<bool> OfferPartsAsync(
        IReadOnlyCollection<Edit> parts,
        bool known = false,
        Run? closes = null,
        long heartbeats = long.MaxValue
    )
    {
        var laidOut = Bench.KeepsStyle && !known ? Fitted(parts) : parts;
        if (!AreWorthTrying(laidOut))
        {
            return false;
        }

        var outcome = known ? null : await TestAsync(laidOut, heartbeats);
        return outcome is null or { Succeeded: true } && await MakeAsync(laidOut, outcome, closes);
    }

    /// <summary>Offers edits that a sketch has shown to hold, and to add so many heartbeats.</summary>
    public async Task<bool> OfferSketchedAsync(IReadOnlyCollection<Edit> parts, long growth) =>
        AreWorthTrying(parts) && await ApplyIfItFitsAsync(parts, CheckOf(parts), growth);

    /// <summary>Makes edits that hold, as one row, unless they read badly or make the proof too slow.</summary>
    /// <param name="parts">The edits.</param>
    /// <param name="outcome">The trial that showed it, unless none was needed.</param>
    /// <param name="closes">The state whose goals the replacement closes, for the row.</param>
    public async Task<bool> MakeAsync(IReadOnlyCollection<Edit> parts, TryOutcome? outcome, Run? closes = null)
    {
        var check = CheckOf(parts);

        // Without a trial, only deleted steps count.
        var growth = outcome is null
            ? -ProofCost.Of(check.Deleted)
            : await ProofCost.GrowthAsync(check, outcome, SavedBy(parts));
        return await ApplyIfItFitsAsync(parts, check, growth, outcome, closes);
    }

    /// <summary>What the test of an edit is expected to take. One that fails gets about half way.</summary>
    public Estimate EstimateOf(LocalCheck check, string kind)
    {
        var own = check.Touched.Except(check.Deleted).ToList();
        var rest = check.Run.Except(check.Touched).ToList();
        var first = check.Touched is []
            ? Bench.Cost.At(node.Span.Start)
            : ProofCost.Of(own is [] ? rest.Take(1) : own) - ProofCost.Of(check.Stubbed);

        // Edited steps often leave the goals as they were, and then the rest does not run.
        var further = own is [] ? ProofCost.Of(rest.Skip(1)) : ProofCost.Of(rest) / 2;
        var cost = Tuning.Rates.LeastCost + Math.Max(0, first) + (further / 2);
        return new(kind, cost, family.TestsForEdit) { Overhead = further / 2 };
    }

    /// <summary>Runs edits with the steps that they matter to, if that is worth its price.</summary>
    public async Task<TryOutcome> TestAsync(IReadOnlyCollection<Edit> parts, long heartbeats = long.MaxValue)
    {
        var check = CheckOf(parts);
        var saved = Math.Max(1, SavedBy(parts));
        var bringsSearch = BringsSearch(parts);
        var plain = EstimateOf(check, $"{family.Name} {Identifiers.Head(Draft.TextOf(node))} {variant}");
        var estimate = bringsSearch ? plain with { Heartbeats = plain.Heartbeats + Tuning.Rates.CostOfSearch } : plain;
        if (!Price.Allows(estimate, saved))
        {
            return Workbench.NotTried;
        }

        var most = Math.Min(heartbeats, LimitOf(check, bringsSearch));
        var outcome = await check.RunAsync(Price.LimitFor(saved, most));
        var timedOut = outcome.Status == TryStatus.Timeout;
        Price.Count(estimate, outcome.Succeeded, timedOut);
        if (timedOut)
        {
            Price.NoteTimeout(saved, Math.Min(most, Bench.Cost.AllowanceAt(node.Span.Start)));
        }

        return outcome;
    }

    /// <summary>The test of edits at this node.</summary>
    public LocalCheck CheckOf(IReadOnlyCollection<Edit> parts) => new(Bench, Draft, node, parts, Dependencies);

    private async Task<bool> ApplyIfItFitsAsync(
        IReadOnlyCollection<Edit> parts,
        LocalCheck check,
        double growth,
        TryOutcome? outcome = null,
        Run? closes = null
    )
    {
        var edit = Draft.Text.Combine(parts);
        var fits = growth <= ProofCost.RoomFor(SavedBy(parts)) && Bench.SuitsReader(Draft.Text, edit);
        if (!fits || (sweep.Approves is not null && !await sweep.Approves(Draft.Text, edit)))
        {
            return false;
        }

        var goal = closes is null ? null : await Bench.GoalAsync(closes);
        var ran = outcome is null ? check.Touched : check.StepsRunFor(outcome);
        if (outcome is not null)
        {
            var edited = check.Touched.Where(step => parts.Any(part => part.Span.Overlaps(Draft.Now(step)))).ToList();
            Dependencies.Note(
                edited,
                ran.Except(edited),
                [.. outcome.Uses, .. check.Stubbed.SelectMany(Dependencies.UsesOf)]
            );
        }

        sweep.Apply(family, node, parts, goal);
        ProofCost.Note(ran, [.. ran.Where(Draft.IsLive)], growth);
        return true;
    }

    private bool AreWorthTrying(IReadOnlyCollection<Edit> parts) =>
        !Edits.Collide(parts) && IsWorthTrying(Draft.Text.Combine(parts));

    private Edit[] Fitted(IEnumerable<Edit> parts) =>
        [.. parts.SelectMany(part => Wrapping.Fitted(Draft.Text, part, Bench.Options.LineWidth))];

    private bool BringsSearch(IEnumerable<Edit> parts) =>
        parts.Any(part =>
            Tactics.Is(part.Replacement, Trait.Searches) && !Tactics.Is(Draft.Text.Slice(part.Span), Trait.Searches)
        );

    /// <summary>A hopeless test could go on for minutes, so it gets about twice what its steps take now.</summary>
    private long LimitOf(LocalCheck check, bool bringsSearch)
    {
        var isForeseeable = !bringsSearch && check.Run.All(step => step.Runs[0].Summary.Heartbeats is not null);
        var margin = 2 * (isForeseeable ? Tuning.Price.LeastTrial : Closers.Budget(Bench.Options));
        return margin + (long)Price.Rounded(2 * ProofCost.Of(check.Run));
    }
}
