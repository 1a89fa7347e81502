namespace LeanPolish.Engine;

/// <summary>
/// Edits one proof from its end to its start. An edit cannot change the proof states before it, so one elaboration
/// serves the whole sweep, and each edit is tested on top of all earlier ones. That is why dead code goes transitively.
/// </summary>
/// <param name="Bench">The elaborated text.</param>
/// <param name="Kind">Its families.</param>
/// <param name="Price">Decides which trials run.</param>
/// <param name="ProofCost">Decides how much slower the proof may become.</param>
/// <param name="Sensitive">Steps that every test runs, whatever their terms show.</param>
internal sealed record Sweep(
    Workbench Bench,
    SweepKind Kind,
    Price Price,
    ProofCost ProofCost,
    HashSet<SyntaxNode> Sensitive
)
{
    private readonly RewriteLog log = new();

    // Saved proof states are valid only before this offset.
    private int firstEdit = int.MaxValue;

    /// <summary>What this proof held before any edit.</summary>
    public required ExistingHints Input { get; init; }

    /// <summary>Edits that have failed in the file, as original and replacement.</summary>
    public IReadOnlySet<(string, string)> Banned { get; init; } = new HashSet<(string, string)>();

    public NeededSteps Needed { get; init; } = new();

    public MatcherProtection Protection { get; init; }

    /// <summary>Has the last word on an edit that holds, given the text that it is exact against.</summary>
    public Func<SourceText, Edit, Task<bool>>? Approves { get; init; }

    public Draft Draft { get; } = new(Bench.Text);

    public Dependencies Dependencies => field ??= new(Draft, Sensitive);

    public MovedSteps Moved { get; } = new();

    /// <summary>The one-line finishes that it has made, by the text of the block that each closed.</summary>
    public Dictionary<string, Finish> Finishes { get; } = [];

    public List<Rewrite> Rewrites => log.Rewrites;

    public Task VisitAsync(SyntaxNode proof) => VisitAsync(proof, Kind.Families);

    /// <summary>
    /// Goes through the proof once for each set of families, and makes one row of all their edits. These leave every
    /// proof state as it is, so they also reach the nodes that lie after an edit.
    /// </summary>
    public async Task RewordAsync(SyntaxNode proof, SweepFamily[][] sets)
    {
        log.JoinAs(RewriteLog.Notation);
        foreach (var families in sets)
        {
            await VisitAsync(proof, families);
        }
    }

    /// <summary>Makes edits of the draft, as one row.</summary>
    public void Apply(SweepFamily family, SyntaxNode node, IReadOnlyCollection<Edit> parts, GoalText? goal)
    {
        var edit = Draft.Text.Combine(parts);
        log.Add(family, node, Draft.Text, edit, goal);
        Dependencies.Forget(node);
        Moved.Note(Draft, node, parts);
        Draft.Apply(parts, LocalCheck.BlockAround(node));
        firstEdit = Math.Min(firstEdit, edit.Span.Start);
    }

    private async Task VisitAsync(SyntaxNode node, SweepFamily[] families)
    {
        await ShowAsync(node, families.Where(family => family.BeforeChildren));

        var edited = Kind.IsNotation ? int.MaxValue : firstEdit;
        foreach (var child in node.Children.Reverse().Where(child => child.Span.End <= edited))
        {
            if (Draft.IsLive(child))
            {
                await VisitAsync(child, families);
            }
        }

        await ShowAsync(node, families.Where(family => !family.BeforeChildren));
    }

    private async Task ShowAsync(SyntaxNode node, IEnumerable<SweepFamily> families)
    {
        foreach (var family in families.Where(family => family.IsOn(Bench.Options)))
        {
            var isAffordable = family.HasFreeEdits || !Bench.Budget.CutShort;
            if (isAffordable && Draft.IsLive(node) && !Draft.IsReplaced(node.Span))
            {
                await family.VisitAsync(node, new(this, family, node));
            }
        }
    }
}
