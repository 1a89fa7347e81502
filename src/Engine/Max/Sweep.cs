using LeanPolish.Core;
using LeanPolish.Replay;

namespace LeanPolish.Engine;

/// <summary>
/// Edits one proof from its end to its start. An edit cannot change the proof states before it, so one elaboration
/// serves the whole sweep, and each edit is tested on top of all earlier ones. That is why dead code goes transitively.
/// </summary>
internal sealed class Sweep(Workbench bench, Effort effort, Borrowings input, IReadOnlySet<(string, string)> banned)
{
    private readonly IRewriteFamily[] families = Families.For(effort, bench.Options);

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

    public Draft Draft { get; } = new(bench.Text);

    public List<Rewrite> Rewrites { get; } = [];

    public async Task VisitAsync(SyntaxNode at)
    {
        await OfferAllAsync(at, afterChildren: false);

        var edited = firstEdit;
        foreach (var child in at.Children.Reverse().Where(child => child.Span.End <= edited))
        {
            if (!bench.Budget.CutShort && Draft.IsLive(child))
            {
                await VisitAsync(child);
            }
        }

        await OfferAllAsync(at, afterChildren: true);
    }

    /// <summary>Whether an edit would save tokens and is not ruled out.</summary>
    public bool IsWorthTrying(Edit edit)
    {
        var original = Draft.Text.Slice(edit.Span);
        if (Tokens.Count(original) <= Tokens.Count(edit.Replacement) || banned.Contains((original, edit.Replacement)))
        {
            return false;
        }

        return !bench.Options.KeepSpecific
            || SpecificityFilter.Allows(original, edit.Replacement, Draft.Text.ColumnOf(edit.Span.Start));
    }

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
        var edit = Draft.Combine(parts);
        if (!IsWorthTrying(edit))
        {
            return false;
        }

        var holds = known || (await TestAsync(edit, heartbeats)).Succeeded;
        if (!holds)
        {
            return false;
        }

        var goal = closes is null ? null : await bench.GoalAsync(closes);
        Rewrites.Add(new(ProposalOf(edit) with { Goal = goal }, Draft.Text.Slice(edit.Span)));
        Draft.Apply(parts, LocalCheck.BlockAround(node!));
        firstEdit = Math.Min(firstEdit, edit.Span.Start);
        return true;
    }

    /// <summary>
    /// Runs an edit with the rest of its block. A slow declaration's allowance would let a hopeless test go on for
    /// minutes, so a test gets more than two menu budgets only up to twice what the same steps take unedited.
    /// </summary>
    public async Task<TryOutcome> TestAsync(Edit edit, long heartbeats = long.MaxValue)
    {
        var at = node!;
        var budget = Math.Max(2 * Closers.Budget(bench.Options), needs.GetValueOrDefault(at));
        var outcome = await LocalCheck.RunAsync(bench, Draft, at, edit, Math.Min(heartbeats, budget));
        if (outcome.Status != TryStatus.Timeout || budget >= heartbeats || needs.ContainsKey(at))
        {
            return outcome;
        }

        var noChange = edit with { Replacement = Draft.Text.Slice(edit.Span) };
        var unedited = await LocalCheck.RunAsync(bench, Draft, at, noChange, toTheEnd: true);
        needs[at] = 2 * unedited.Heartbeats;
        return needs[at] > budget ? await TestAsync(edit, heartbeats) : outcome;
    }

    /// <summary>Deletes pieces: all at once if that holds, and otherwise each half in the same way, from the last.</summary>
    /// <param name="pieces">Each piece is spans of the elaborated text that go together.</param>
    public async Task DeleteAsync(IEnumerable<ByteSpan[]> pieces)
    {
        var intact = pieces.Where(piece => piece.All(Draft.IsUntouched)).ToList();
        if (intact is [])
        {
            return;
        }

        var deletions = intact.SelectMany(piece => piece).Select(span => new Edit(Draft.Now(span), ""));
        var deleted = await OfferPartsAsync([.. deletions]);
        if (deleted || intact.Count == 1)
        {
            return;
        }

        var half = intact.Count / 2;
        await DeleteAsync(intact[half..]);
        await DeleteAsync(intact[..half]);
    }

    private Proposal ProposalOf(Edit edit) =>
        edit.Replacement == ""
            ? Proposal.Single(family!.Name, edit, RowTypes.DeadCodeRemoval, family.Name, "dead_code")
            : Proposal.Single(family!.Name, edit, RowTypes.TacticReplacement, family.Name, "");

    private async Task OfferAllAsync(SyntaxNode at, bool afterChildren)
    {
        foreach (var next in families.Where(candidate => candidate.AfterChildren == afterChildren))
        {
            if (!bench.Budget.CutShort && Draft.IsLive(at) && !Draft.IsReplaced(at.Span))
            {
                family = next;
                node = at;
                await next.VisitAsync(at, this);
            }
        }
    }
}
