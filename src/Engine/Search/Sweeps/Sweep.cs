using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>
/// Edits one proof from its end to its start. An edit cannot change the proof states before it, so one elaboration
/// serves the whole sweep, and each edit is tested on top of all earlier ones. That is why dead code goes transitively.
/// </summary>
internal sealed class Sweep(Workbench bench, Effort effort, Borrowings input, IReadOnlySet<(string, string)> banned)
{
    // About one test in so many ends in an edit.
    private const int TestsForEdit = 3;

    // The heartbeats that a tactic which searches adds to a test.
    private const int CostOfSearch = 300;

    private readonly RewriteLog log = new();

    private IRewriteFamily[] families = Families.For(effort, bench.Options);

    // The budgets of the nodes at which a test has run out of heartbeats.
    private readonly Dictionary<SyntaxNode, long> needs = [];

    private IRewriteFamily? family;
    private SyntaxNode? node;

    // Saved proof states are valid only before this offset.
    private int firstEdit = int.MaxValue;

    public Workbench Bench => bench;

    public Effort Effort => effort;

    public bool IsThorough => effort == Effort.Thorough;

    /// <summary>What this proof held before any edit.</summary>
    public Borrowings Input => input;

    public Spending Spending { get; init; } = new(Price.Any, long.MaxValue, SearchBudget.Unlimited);

    /// <summary>Steps that every test runs, whatever their terms show.</summary>
    public IReadOnlySet<SyntaxNode> Sensitive { get; init; } = new HashSet<SyntaxNode>();

    public MatcherCare Care { get; init; }

    /// <summary>Has the last word on an edit that is offered and holds, given the text that it is exact against.</summary>
    public Func<SourceText, Edit, Task<bool>>? Approves { get; init; }

    public Draft Draft { get; } = new(bench.Text);

    public Reliance Reliance => field ??= new(Draft, Sensitive);

    public List<Rewrite> Rewrites => log.Rewrites;

    /// <summary>Sets apart the odds of the edits that the family offers next at this node.</summary>
    public string Variant { get; set; } = "";

    public async Task VisitAsync(SyntaxNode at, bool rewinds = false)
    {
        await OfferAllAsync(at, afterChildren: false);

        var edited = rewinds ? int.MaxValue : firstEdit;
        foreach (var child in at.Children.Reverse().Where(child => child.Span.End <= edited))
        {
            if (Draft.IsLive(child))
            {
                await VisitAsync(child, rewinds);
            }
        }

        await OfferAllAsync(at, afterChildren: true);
    }

    /// <summary>Goes through the draft again for each set of families, and makes one row of all their edits.</summary>
    public async Task RevisitAsync(SyntaxNode proof, string rowFamily, IRewriteFamily[][] stages)
    {
        log.JoinAs(rowFamily);
        foreach (var stage in stages)
        {
            families = stage;
            await VisitAsync(proof, rewinds: true);
        }
    }

    /// <summary>Whether an edit would save tokens and is not ruled out.</summary>
    public bool IsWorthTrying(Edit edit)
    {
        var original = Draft.Text.Slice(edit.Span);
        if (Tokens.Count(original) <= Tokens.Count(edit.Replacement) || banned.Contains((original, edit.Replacement)))
        {
            return false;
        }

        string Rest() => Draft.Text.Slice(new(edit.Span.End, Math.Max(edit.Span.End, Draft.Now(node!.Command).End)));
        var isSeen = Matchers.AreDisturbed(Care, original, edit.Replacement, Rest);
        return !isSeen && bench.Allows(Draft.Text, edit);
    }

    /// <summary>Whether an edit of a step that is nearly always right may be left to the check of the file.</summary>
    public bool MayTrust(SyntaxNode step) => Approves is null && !Sensitive.Contains(step);

    public int SavedBy(IEnumerable<Edit> parts) => Draft.Text.SavedBy(parts);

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
        if (outcome is not null && !(outcome.Succeeded && FitsSlack(parts, outcome)))
        {
            return false;
        }

        var isApproved = Approves is null || await Approves(Draft.Text, Draft.Combine(parts));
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
        var edit = Draft.Combine(parts);
        var goal = closes is null ? null : await bench.GoalAsync(closes);
        log.Add(family!, node!, Draft.Text, edit, goal);

        if (outcome is not null)
        {
            var check = CheckOf(parts);
            var edited = check.Touched.Where(step => parts.Any(part => part.Span.Overlaps(Draft.Now(step)))).ToList();
            var ran = outcome.Status == TryStatus.SameGoals ? check.Touched : check.Run;
            Reliance.Note(edited, ran.Except(edited), outcome.Uses);
        }

        Reliance.Forget(node!);
        Draft.Apply(parts, LocalCheck.BlockAround(node!));
        firstEdit = Math.Min(firstEdit, edit.Span.Start);
    }

    /// <summary>Runs edits with the steps that they matter to, if that is worth its price.</summary>
    public async Task<TryOutcome> TestAsync(IReadOnlyCollection<Edit> parts, long heartbeats = long.MaxValue)
    {
        var check = CheckOf(parts);
        var saved = Math.Max(1, SavedBy(parts));
        var kind = $"{family!.Name} {Identifiers.Head(Draft.TextOf(node!))} {Variant}";
        var tests = Spending.Odds.TrialsForWin(kind, TestsForEdit);
        var cost = Spending.CostOfRunning(check.Length) + (BringsSearch(parts) ? CostOfSearch : 0);
        if (!Spending.Affords(saved, tests * cost))
        {
            return Workbench.NotTried;
        }

        var limit = Math.Min(heartbeats, Spending.WorthOf(saved));
        var outcome = await RunAsync(check, parts, limit);
        var timedOut = outcome.Status == TryStatus.Timeout;
        Spending.Count(kind, outcome.Succeeded, timedOut);
        if (timedOut && limit < Math.Min(heartbeats, bench.Cost.AllowanceAt(node!.Span.Start)))
        {
            Spending.PutOff();
        }

        return outcome;
    }

    /// <summary>The test of edits at the node that is being visited.</summary>
    public LocalCheck CheckOf(IReadOnlyCollection<Edit> parts) => new(bench, Draft, node!, parts, Reliance);

    /// <summary>An edit that brings in a search is taken to slow its declaration down by all that its test took.</summary>
    private bool FitsSlack(IReadOnlyCollection<Edit> parts, TryOutcome outcome) =>
        !BringsSearch(parts) || Spending.TryReplace(SavedBy(parts), outcome.Heartbeats);

    private bool BringsSearch(IEnumerable<Edit> parts) =>
        parts.Any(part => Closers.Searches(part.Replacement) && !Closers.Searches(Draft.Text.Slice(part.Span)));

    /// <summary>
    /// A slow declaration's allowance would let a hopeless test go on for minutes, so a test gets more than two menu
    /// budgets only up to twice what the same steps take unedited.
    /// </summary>
    private async Task<TryOutcome> RunAsync(LocalCheck check, IReadOnlyCollection<Edit> parts, long heartbeats)
    {
        var at = node!;
        var budget = Math.Max(2 * Closers.Budget(bench.Options), needs.GetValueOrDefault(at));
        var outcome = await check.RunAsync(Math.Min(heartbeats, budget));
        if (outcome.Status != TryStatus.Timeout || budget >= heartbeats || needs.ContainsKey(at))
        {
            return outcome;
        }

        var noChange = parts.Select(part => part with { Replacement = Draft.Text.Slice(part.Span) });
        var unedited = await CheckOf([.. noChange]).RunAsync(long.MaxValue, toTheEnd: true);
        needs[at] = 2 * unedited.Heartbeats;
        return needs[at] > budget ? await RunAsync(check, parts, heartbeats) : outcome;
    }

    private async Task OfferAllAsync(SyntaxNode at, bool afterChildren)
    {
        foreach (var next in families.Where(candidate => candidate.AfterChildren == afterChildren))
        {
            var isAffordable = next.HasFreeEdits || !bench.Budget.CutShort;
            if (isAffordable && Draft.IsLive(at) && !Draft.IsReplaced(at.Span))
            {
                family = next;
                node = at;
                Variant = "";
                await next.VisitAsync(at, this);
            }
        }
    }
}
