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

    /// <summary>Whether an earlier sweep of this proof failed the file's check.</summary>
    public bool IsRetry => sweep.Sensitive.Count > 0;

    /// <summary>The same context, for edits whose success rate is counted apart from the family's others.</summary>
    public SweepContext CountedAs(string name) => new(sweep, family, node, name);

    /// <summary>Whether an edit would save tokens and is not ruled out.</summary>
    public bool IsWorthTrying(Edit edit)
    {
        var original = Draft.Text.Slice(edit.Span);
        var isShorter = Tokens.Count(edit.Replacement) < Tokens.Count(original);
        if (!isShorter || sweep.Banned.Contains((original, edit.Replacement)))
        {
            return false;
        }

        string Rest() => Draft.Text.Slice(new(edit.Span.End, Math.Max(edit.Span.End, Draft.Now(node.Command).End)));
        var isSeen = Matchers.AreDisturbed(sweep.Protection, original, edit.Replacement, Rest);
        return !isSeen && Bench.Allows(Draft.Text, edit);
    }

    /// <summary>Whether an edit of a step that is nearly always right may be left to the check of the file.</summary>
    public bool MayTrust(SyntaxNode step) => sweep.Approves is null && !sweep.Sensitive.Contains(step);

    public int SavedBy(IEnumerable<Edit> parts) => Draft.Text.SavedBy(parts);

    /// <summary>The heartbeats for one trial of a tactic that would take the place of so many tokens.</summary>
    public long LimitFor(int tokens, long most) => Price.LimitFor(tokens, ProofCost.RoomFor(tokens, most));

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
        if (Edits.Collide(parts) || !IsWorthTrying(Draft.Combine(parts)))
        {
            return false;
        }

        var outcome = known ? null : await TestAsync(parts, heartbeats);
        var holds = outcome is null || (outcome.Succeeded && TryTakeRoom(parts, outcome));
        var isApproved = holds && (sweep.Approves is null || await sweep.Approves(Draft.Text, Draft.Combine(parts)));
        if (isApproved)
        {
            await MakeAsync(parts, outcome, closes);
        }

        return isApproved;
    }

    /// <summary>Makes edits that hold, as one row.</summary>
    /// <param name="parts">The edits.</param>
    /// <param name="outcome">The trial that showed it, unless none was needed.</param>
    /// <param name="closes">The state whose goals the replacement closes, for the row.</param>
    public async Task MakeAsync(IReadOnlyCollection<Edit> parts, TryOutcome? outcome, Run? closes = null)
    {
        if (!Bench.SuitsReader(Draft.Text, Draft.Combine(parts)))
        {
            return;
        }

        var goal = closes is null ? null : await Bench.GoalAsync(closes);
        if (outcome is not null)
        {
            var check = CheckOf(parts);
            var edited = check.Touched.Where(step => parts.Any(part => part.Span.Overlaps(Draft.Now(step)))).ToList();
            var ran = outcome.Status == TryStatus.SameGoals ? check.Touched : check.Run;
            Dependencies.Note(edited, ran.Except(edited), outcome.Uses);
        }

        sweep.Apply(family, node, parts, goal);
    }

    /// <summary>Runs edits with the steps that they matter to, if that is worth its price.</summary>
    public async Task<TryOutcome> TestAsync(IReadOnlyCollection<Edit> parts, long heartbeats = long.MaxValue)
    {
        var check = CheckOf(parts);
        var saved = Math.Max(1, SavedBy(parts));
        var cost = ProofCost.OfRunning(check.Length) + (BringsSearch(parts) ? Tuning.Rates.CostOfSearch : 0);
        var kind = $"{family.Name} {Identifiers.Head(Draft.TextOf(node))} {variant}";
        var estimate = new Estimate(kind, cost, Tuning.Rates.TestsForEdit);
        if (!Price.Allows(estimate, saved))
        {
            return Workbench.NotTried;
        }

        var outcome = await RunAsync(check, parts, Price.LimitFor(saved, heartbeats));
        var timedOut = outcome.Status == TryStatus.Timeout;
        Price.Count(estimate, outcome.Succeeded, timedOut);
        if (timedOut)
        {
            Price.NoteTimeout(saved, Math.Min(heartbeats, Bench.Cost.AllowanceAt(node.Span.Start)));
        }

        return outcome;
    }

    /// <summary>The test of edits at this node.</summary>
    public LocalCheck CheckOf(IReadOnlyCollection<Edit> parts) => new(Bench, Draft, node, parts, Dependencies);

    /// <summary>An edit that brings in a search is taken to slow the proof by all that its test took.</summary>
    private bool TryTakeRoom(IReadOnlyCollection<Edit> parts, TryOutcome outcome) =>
        !BringsSearch(parts) || ProofCost.TryReplace(SavedBy(parts), outcome.Heartbeats);

    private bool BringsSearch(IEnumerable<Edit> parts) =>
        parts.Any(part =>
            Tactics.Is(part.Replacement, Trait.Searches) && !Tactics.Is(Draft.Text.Slice(part.Span), Trait.Searches)
        );

    /// <summary>
    /// A slow declaration's allowance would let a hopeless test go on for minutes, so a test gets more than two menu
    /// budgets only up to twice what the same steps take unedited.
    /// </summary>
    private async Task<TryOutcome> RunAsync(LocalCheck check, IReadOnlyCollection<Edit> parts, long heartbeats)
    {
        var raised = sweep.RaisedLimits;
        var limit = Math.Max(2 * Closers.Budget(Bench.Options), raised.GetValueOrDefault(node));
        var outcome = await check.RunAsync(Math.Min(heartbeats, limit));
        if (outcome.Status != TryStatus.Timeout || limit >= heartbeats || raised.ContainsKey(node))
        {
            return outcome;
        }

        var noChange = parts.Select(part => part with { Replacement = Draft.Text.Slice(part.Span) });
        var unedited = await CheckOf([.. noChange]).RunAsync(long.MaxValue, toTheEnd: true);
        raised[node] = 2 * unedited.Heartbeats;
        return raised[node] > limit ? await RunAsync(check, parts, heartbeats) : outcome;
    }
}
