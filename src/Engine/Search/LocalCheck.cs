namespace LeanPolish.Engine;

/// <summary>Tests an edit from the nearest saved proof state, running only the rest of its block.</summary>
internal sealed class LocalCheck
{
    private readonly Workbench bench;
    private readonly Draft draft;
    private readonly SyntaxNode node;
    private readonly IReadOnlyCollection<Edit> parts;
    private readonly IReadOnlyList<Edit> cuts = [];
    private readonly string? edited;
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

        var start = Math.Min(hull.Start, draft.Now(Touched[0]).Start);
        var end = Math.Max(hull.End, draft.Now(Touched[^1]).End);
        edited = Tactics(new(start, end));
        rest = Tactics(new(end, Math.Max(end, draft.After(Touched[^1]).End)));
    }

    /// <summary>The steps from the first changed one to the last. With none, the declaration is checked.</summary>
    public IReadOnlyList<SyntaxNode> Touched { get; }

    /// <summary>The steps that run, unless the edited ones leave the goals that they left before.</summary>
    public IReadOnlyList<SyntaxNode> Run { get; } = [];

    /// <summary>About how many tokens of proof it runs.</summary>
    public int Length =>
        Touched is []
            ? Tokens.Count(draft.TextOf(node.Command))
            : Tokens.Count(edited) + Math.Min(Tokens.Count(rest) / (edited is null ? 1 : 2), Tuning.Rates.UsualRest);

    public static SyntaxNode? BlockAround(SyntaxNode node) =>
        node.Ancestors().Prepend(node).FirstOrDefault(candidate => candidate.IsBlock);

    /// <summary>Runs one edit with all the rest of its block.</summary>
    public static Task<TryOutcome> RunAsync(
        Workbench bench,
        Draft draft,
        SyntaxNode node,
        Edit edit,
        long heartbeats = long.MaxValue
    ) => new LocalCheck(bench, draft, node, [edit], dependencies: null).RunAsync(heartbeats);

    /// <param name="heartbeats">A tighter budget than the declaration's.</param>
    /// <param name="toTheEnd">Run the rest even if the edited steps leave the goals that they left before.</param>
    public async Task<TryOutcome> RunAsync(long heartbeats, bool toTheEnd = false)
    {
        if (Touched is [])
        {
            var command = draft.Now(node.Command);
            return Outcome(await bench.HoldsAsync(node, draft.Text.Splice(parts), draft.Text.Slice(command, parts)));
        }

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

    private static TryOutcome Outcome(bool holds) => new(holds ? TryStatus.Closed : TryStatus.Error, "", [], [], 0);

    /// <summary>The text at its own column, since layout decides how it parses; null if it holds no tactic.</summary>
    private string? Tactics(ByteSpan span)
    {
        var text = draft.Text.Slice(span, parts.Concat(cuts));
        if (text.TrimStart().StartsWith(';'))
        {
            var separator = text.IndexOf(';');
            text = $"{text[..separator]} {text[(separator + 1)..]}";
        }

        return Tokens.Count(text) == 0 ? null : new string(' ', draft.Text.ColumnOf(span.Start)) + text;
    }
}
