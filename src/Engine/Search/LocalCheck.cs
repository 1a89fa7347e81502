namespace LeanPolish.Engine;

/// <summary>Tests an edit from the nearest saved proof state, running only the rest of its block.</summary>
internal sealed class LocalCheck
{
    private readonly Workbench bench;
    private readonly Draft draft;
    private readonly SyntaxNode node;
    private readonly IReadOnlyCollection<Edit> parts;
    private readonly IReadOnlyList<Edit> cuts = [];
    private readonly ByteSpan span;
    private readonly string? rest;

    /// <param name="bench">The elaborated text.</param>
    /// <param name="draft">Edits made so far. None of them may lie before the steps that this edit touches.</param>
    /// <param name="node">The node that the edit is for.</param>
    /// <param name="parts">Edits of the draft that are made together.</param>
    /// <param name="dependencies">If given, the steps that the edit cannot matter to are not run.</param>
    public LocalCheck(
        Workbench bench,
        Draft draft,
        SyntaxNode node,
        IReadOnlyCollection<Edit> parts,
        Dependencies? dependencies
    )
    {
        this.bench = bench;
        this.draft = draft;
        this.node = node;
        this.parts = parts;

        var hull = new ByteSpan(parts.Min(part => part.Span.Start), parts.Max(part => part.Span.End));
        var block = BlockAround(node);
        var steps = block is null ? [] : draft.Live(block);
        Touched = steps.FindAll(step => draft.Now(step).Overlaps(hull));
        if (Touched is [])
        {
            return;
        }

        var onwards = steps[steps.IndexOf(Touched[0])..];
        (cuts, Run) = dependencies is null ? new([], onwards) : PartialRun.Of(draft, onwards, parts, dependencies);

        var otherProofs = dependencies is null ? [] : PartialRun.OtherCalcProofs(draft, node, hull);
        cuts = [.. cuts, .. otherProofs.Select(proof => new Edit(draft.Now(proof), "sorry"))];
        Stubbed = [.. otherProofs.SelectMany(proof => draft.Live(proof.Body!))];

        var start = Math.Min(hull.Start, draft.Now(Touched[0]).Start);
        var end = Math.Max(hull.End, draft.Now(Touched[^1]).End);
        span = new(start, end);
        rest = Tactics(new(end, Math.Max(end, draft.After(Touched[^1]).End)), parts);
    }

    /// <summary>The steps from the first changed one to the last. With none, the declaration is checked.</summary>
    public IReadOnlyList<SyntaxNode> Touched { get; }

    /// <summary>The steps that run, unless the edited ones leave the goals that they left before.</summary>
    public IReadOnlyList<SyntaxNode> Run { get; } = [];

    /// <summary>The steps within the touched ones that do not run.</summary>
    public IReadOnlyList<SyntaxNode> Stubbed { get; } = [];

    /// <summary>The touched steps that the edit deletes.</summary>
    public IEnumerable<SyntaxNode> Deleted =>
        Touched.Where(step => parts.Any(part => part.Replacement == "" && part.Span.Contains(draft.Now(step))));

    public static SyntaxNode? BlockAround(SyntaxNode node) =>
        node.Ancestors().Prepend(node).FirstOrDefault(candidate => candidate.IsBlock);

    public static TryOutcome Outcome(bool holds) => new(holds ? TryStatus.Closed : TryStatus.Error, "", [], [], 0);

    /// <summary>Runs one edit with all the rest of its block.</summary>
    public static Task<TryOutcome> RunAsync(
        Workbench bench,
        Draft draft,
        SyntaxNode node,
        Edit edit,
        long heartbeats = long.MaxValue
    ) => new LocalCheck(bench, draft, node, [edit], dependencies: null).RunAsync(heartbeats);

    public IReadOnlyList<SyntaxNode> StepsRunFor(TryOutcome outcome) =>
        outcome.Status == TryStatus.SameGoals ? Touched : Run;

    /// <param name="heartbeats">A tighter budget than the declaration's.</param>
    public async Task<TryOutcome> RunAsync(long heartbeats)
    {
        if (Touched is not [])
        {
            return await RunAsync(parts, heartbeats, toTheEnd: false);
        }

        var command = draft.Now(node.Command);
        return Outcome(await bench.HoldsAsync(node, draft.Text.Splice(parts), draft.Text.Slice(command, parts)));
    }

    /// <summary>Runs the steps that ran for an outcome, without the edit.</summary>
    public Task<TryOutcome> RunUneditedAsync(TryOutcome outcome) =>
        RunAsync([], long.MaxValue, toTheEnd: outcome.Status != TryStatus.SameGoals);

    /// <param name="edits">The edit, or nothing.</param>
    /// <param name="heartbeats">A tighter budget than the declaration's.</param>
    /// <param name="toTheEnd">Run the rest even if the touched steps leave the goals that they left before.</param>
    private async Task<TryOutcome> RunAsync(IReadOnlyCollection<Edit> edits, long heartbeats, bool toTheEnd)
    {
        var edited = Tactics(span, edits);
        var run = Touched[0].Runs[0];
        if (run.Summary.GoalsBefore == 0)
        {
            return Outcome(holds: edited is null);
        }

        var last = Touched[^1];
        var mayStopEarly = !toTheEnd && rest is not null && !draft.IsMerged(last);
        var budget = Math.Min(heartbeats, bench.Cost.AllowanceAt(node.Span.Start));
        var request = new TryRequest(run.Id, edited ?? "skip", budget)
        {
            Like = mayStopEarly ? last.Runs[0].Id : null,
            Rest = rest,
        };

        var outcome = await bench.TryAsync(node, run, request);
        var isOurSorry = cuts.Count > 0 && !parts.Any(part => Identifiers.Occurs(part.Replacement, "sorry"));
        return isOurSorry && outcome.Status == TryStatus.UsesSorry
            ? outcome with
            {
                Status = TryStatus.Closed,
            }
            : outcome;
    }

    /// <summary>The text at its own column, since layout decides how it parses; null if it holds no tactic.</summary>
    private string? Tactics(ByteSpan within, IEnumerable<Edit> edits)
    {
        var text = draft.Text.Slice(within, edits.Concat(cuts));
        if (text.TrimStart().StartsWith(';'))
        {
            var separator = text.IndexOf(';');
            text = $"{text[..separator]} {text[(separator + 1)..]}";
        }

        return Tokens.Count(text) == 0 ? null : new string(' ', draft.Text.ColumnOf(within.Start)) + text;
    }
}
